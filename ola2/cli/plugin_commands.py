"""Commands from plugins. An entry point called `graph.find` is `ola2 graph find`."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

import click
from click.shell_completion import CompletionItem

from ola2.cli.help import Command
from ola2.errors import did_you_mean
from ola2.registry import Entry, PluginError, by_name

_SUMMARY_WIDTH = 64


class OpenGroup(Command, click.Group):
    """A group that also has the plugins' commands under `prefix`, and loads few of them.

    `sections` are its own commands, under the headings that `--help` gives them: by name, the
    call that gives each.
    """

    def __init__(
        self,
        *arguments: Any,
        sections: Mapping[str, Mapping[str, Callable[[], click.Command]]],
        prefix: str = "",
        **attributes: Any,
    ) -> None:
        super().__init__(*arguments, **attributes)
        self.own = {name: call for some in sections.values() for name, call in some.items()}
        self._sections, self._prefix = sections, prefix

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted({*self.own, *self._from_plugins()})

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name in self.own:
            return self.own[cmd_name]()
        entries = self._from_plugins().get(cmd_name)
        return self._loaded(cmd_name, entries) if entries else None

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        # click's own suggestions know nothing of the plugins' commands.
        word = args[0]
        known = [word] if word in self.own else self.list_commands(ctx)
        if word not in known and not word.startswith("-") and not ctx.resilient_parsing:
            nested = [
                name.removeprefix(self._prefix).replace(".", " ")
                for name in by_name("command")
                if name.startswith(self._prefix) and name.endswith(f".{word}")
            ]
            hint = f"Did you mean {nested[0]!r}?" if nested else did_you_mean(word, known)
            ctx.fail(f"No such command {word!r}. {hint}".strip())
        return super().resolve_command(ctx, args)

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        summaries = self._summaries()
        headings = {name: title for title, names in self._sections.items() for name in names}
        width = max(map(len, summaries), default=0)
        sections: dict[str, list[tuple[str, str]]] = {}
        for name, summary in summaries.items():
            heading = headings.get(name, "Commands" if self._prefix else "From plugins")
            sections.setdefault(heading, []).append((name.ljust(width), summary))
        for heading, rows in sections.items():
            with formatter.section(heading):
                formatter.write_dl(rows)
        super().format_options(ctx, formatter)

    def shell_complete(self, ctx: click.Context, incomplete: str) -> list[CompletionItem]:
        # click's own would load every plugin, and stop at a broken one.
        names = [
            CompletionItem(name, help=summary)
            for name, summary in self._summaries().items()
            if name.startswith(incomplete)
        ]
        return names + click.Command.shell_complete(self, ctx, incomplete)

    def _summaries(self) -> dict[str, str]:
        own = {name: call().get_short_help_str(_SUMMARY_WIDTH) for name, call in self.own.items()}
        others = self._from_plugins().items()
        return own | {name: self._summary(name, entries) for name, entries in others}

    def _summary(self, name: str, entries: list[Entry]) -> str:
        # In a group that the user has asked for, every command may be loaded.
        if not self._prefix and [entry.name for entry in entries] == [name]:
            return f"From the plugin package {entries[0].package}."
        try:
            return self._loaded(name, entries).get_short_help_str(_SUMMARY_WIDTH)
        except PluginError:
            return "Broken: see 'ola2 plugins'."

    def _loaded(self, name: str, entries: list[Entry]) -> click.Command:
        """Beside `graph.find`, an entry point `graph` gives the group its help."""
        full_name = self._prefix + name
        members = [entry.name.rpartition(".")[2] for entry in entries if entry.name != full_name]
        if not members:
            return entries[0].load(click.Command)
        head: click.Command = click.Group(help=f"From plugins: {', '.join(members)}.")
        if entries[0].name == full_name:
            with suppress(PluginError):  # Its members may come from packages that work.
                head = entries[0].load(click.Command)
        if not isinstance(head, click.Group):
            return head
        return OpenGroup(
            name,
            sections={
                "Commands": {own: partial(head.commands.__getitem__, own) for own in head.commands}
            },
            prefix=f"{full_name}.",
            help=head.help,
            params=head.params,
            callback=head.callback,
        )

    def _from_plugins(self) -> dict[str, list[Entry]]:
        found: dict[str, list[Entry]] = {}
        for full_name, entry in by_name("command").items():
            name = full_name.removeprefix(self._prefix).partition(".")[0]
            if full_name.startswith(self._prefix) and name not in self.own:
                found.setdefault(name, []).append(entry)
        return found
