import pytest

from ola2.errors import InputError
from ola2.files.document import Document
from ola2.files.xml import checked_xml, plain_xml


def document(text):
    return Document("tools.owl", "", text.encode())


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_every_line_end_becomes_a_line_feed(end):
    tools = document(f"<a>two{end}lines</a>")
    assert checked_xml(tools) == plain_xml(tools).content == b"<a>two\nlines</a>"


def test_plain_xml_spells_out_entities_cdata_and_empty_elements():
    text = "<!DOCTYPE a [<!ENTITY e 'rake'>]>\n<a k='&e;'>x<!-- y --><![CDATA[<z>]]>\n<b/></a>"
    plain = plain_xml(document(text))
    assert plain.content == b'<a k="rake">x&lt;z&gt;\n<b></b></a>'
    assert list(plain.lines) == [2, 3, 3, 3]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("<a>\n<b>", "is truncated.* line 2"),
        ("<a>\n<b k='v", "is truncated.* line 2"),
        ("<a>\nnuts & bolts</a>", "line 2: .*bare &"),
        ("<a>\n</b>", "line 2: mismatched tag"),
        ("<a>\n&owl;</a>", "line 2: undefined entity"),
        ("<a>\n<owl:Class/></a>", "line 2: unbound prefix"),
        ('<!DOCTYPE a [<!ENTITY e SYSTEM "more.xml">]>\n<a>&e;</a>', "another file at line 2"),
    ],
)
def test_malformed_xml_is_refused_with_the_line_and_the_cause(text, cause):
    with pytest.raises(InputError, match=rf"tools\.owl .*{cause}"):
        checked_xml(document(text))
