import doctest
from pathlib import Path

MANUAL = Path(__file__).parents[2] / "docs" / "evidence.md"


def test_the_examples_of_the_manual_print_what_they_show():
    # Without its fence, a block's expected output ends where doctest looks for it: at a blank line.
    text = MANUAL.read_text(encoding="utf-8").replace("```", "")
    examples = doctest.DocTestParser().get_doctest(text, {}, MANUAL.name, str(MANUAL), 0)
    result = doctest.DocTestRunner().run(examples)
    assert result.attempted
    assert not result.failed
