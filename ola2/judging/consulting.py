"""From the user's options to a judged run. They are checked before any ontology is read."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any, NamedTuple

from ola2.errors import Ola2Error, warn
from ola2.files.paths import PathLike
from ola2.judging.checking import tidied
from ola2.judging.files import AnswerFile, answers_about, read_answers
from ola2.judging.function import FunctionJudge, JudgeFunction
from ola2.judging.question import Answer, Answers, Judge, Question
from ola2.judging.tally import Tally, reliabilities, tell_tally
from ola2.matching.result import Result

KEYWORDS = ("judge", "judge_model", "questions", "answers")
"""Those of `ola2.align` that are about judges."""

_TRIAL, _FIT = 10, 0.25
"""A model must answer this share of about this many first questions."""


@dataclass(frozen=True, slots=True)
class Server:
    url: str
    model: str


@dataclass(frozen=True, slots=True)
class Judging:
    """Whom to ask, how often, and what has been answered already."""

    judge: Server | Judge | None = None
    count: int | None = None
    file: AnswerFile | None = None


class Consulted(NamedTuple):
    result: Result
    answers: Answers
    """All that were read or heard, for a later run on the same ontologies."""
    tally: Tally


def take_judging(options: dict[str, Any], raise_limits: float = 1) -> Judging | None:
    """Takes the `KEYWORDS` out of the options of `ola2.align`. None if they ask for nothing."""
    taken = {keyword: options.pop(keyword, None) for keyword in KEYWORDS}
    if all(value is None for value in taken.values()):
        return None
    return _judging(**taken, raise_limits=raise_limits)


def check_count(count: object, name: str = "questions") -> None:
    if count is None:
        return
    if isinstance(count, bool) or not isinstance(count, Integral) or int(count) < 1:
        raise Ola2Error(f"{name} must be a whole number, 1 or more, not {count!r}.")


def consult(
    result: Result, judging: Judging, tell: Callable[[str], None] | None = None
) -> Consulted:
    """The run with the file's answers and the judge's. With `tell`, the tally is told too."""
    from ola2.judging.asking import judged  # Late, as a run without a judge should not wait for it.

    file, judge = judging.file, judging.judge
    given = {} if file is None else answers_about(file, result.source, result.target)
    recorder = None if judge is None else _recorder_for(judge)
    try:
        result = judged(result, given, recorder, judging.count)
    except _Unfit as unfit:
        warn(str(unfit))
        result = judged(result, given, None, None)
    heard = {} if recorder is None else recorder.answers
    tally = Tally(
        read=None if file is None else len(given),
        asked=None if recorder is None else recorder.asked,
        answered=len(heard),
        usage=None if recorder is None else getattr(recorder.judge, "usage", None),
        reliabilities=reliabilities(result.evidence.verdicts.values()),
    )
    if tell is not None:
        tell_tally(tally, tell)
    return Consulted(result, {**given, **heard}, tally)


def hear(
    judge: Server | Judge, questions: Sequence[Question], tell: Callable[[str], None]
) -> Answers:
    """The answers to questions that were all chosen beforehand."""
    recorder = _recorder_for(judge)
    try:
        for some in filter(None, (questions[:_TRIAL], questions[_TRIAL:])):
            recorder.ask(some)
    except _Unfit as unfit:
        warn(str(unfit))
    usage = getattr(recorder.judge, "usage", None)
    tell_tally(Tally(None, recorder.asked, len(recorder.answers), usage, {}), tell)
    return recorder.answers


def _recorder_for(judge: Server | Judge) -> "_Recorder":
    if not isinstance(judge, Server):
        return _Recorder(judge, getattr(judge, "name", "judge"))
    from ola2.judging.chat import ChatJudge

    # One for each run, so that its tokens are this run's.
    return _Recorder(ChatJudge(judge.url, judge.model), judge.model, on_trial=True)


def _judging(
    judge: str | JudgeFunction | None,
    judge_model: str | None,
    questions: int | None,
    answers: PathLike | None,
    raise_limits: float,
) -> Judging:
    check_count(questions)
    if questions is not None and judge is None:
        raise Ola2Error("questions has no use without a judge. ola2.questions lists them.")
    if judge_model is not None and not isinstance(judge, str):
        raise Ola2Error("judge_model has no use unless judge is the URL of a chat server.")
    if not isinstance(answers, str | os.PathLike | None):
        raise Ola2Error(f"answers must be the path of a file, not a {type(answers).__name__}.")
    chosen: Server | Judge | None = None
    if isinstance(judge, str):
        chosen = _server(judge, judge_model)
    elif callable(judge):
        chosen = FunctionJudge(judge)
    elif judge is not None:
        raise Ola2Error(
            f"judge must be the URL of a chat server or a function, not a {type(judge).__name__}. "
            "A file of answers goes to answers=."
        )
    file = None if answers is None else read_answers(answers, raise_limits)
    return Judging(chosen, None if questions is None else int(questions), file)


def _server(url: str, model: object) -> Server:
    from ola2.judging.chat import ChatJudge

    if not isinstance(model, str) or not model.strip():
        raise Ola2Error("a chat server needs the name of a model. Give it as judge_model.")
    ChatJudge(url, model)  # It refuses a wrong URL, and sends nothing yet.
    return Server(url, model)


class _Unfit(Exception):
    """A model has failed its trial."""


@dataclass(slots=True)
class _Recorder:
    """Counts what a judge is asked, and keeps what it answers."""

    judge: Judge
    name: str
    on_trial: bool = False
    """Whether it has yet to show that it can answer at all."""
    asked: int = 0
    answers: dict[tuple[str, str], Answer] = field(default_factory=dict)

    def ask(self, questions: Sequence[Question]) -> list[Answer | None]:
        said = [answer and tidied(answer, self.name) for answer in self.judge.ask(questions)]
        self.asked += len(questions)
        for question, answer in zip(questions, said, strict=True):
            if answer is not None:
                self.answers[question.source, question.target] = answer
        if self.on_trial and self.asked >= _TRIAL:
            self.on_trial, answered = False, len(self.answers)
            if answered < _FIT * self.asked:
                self.answers.clear()
                raise _Unfit(
                    f"the judge {self.name} gave a usable answer to only {answered} of its first "
                    f"{self.asked} questions, so it is asked no more, and none of its answers is "
                    "used. Try a more capable model."
                )
        return said
