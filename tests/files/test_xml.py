from xml.etree.ElementTree import fromstring, tostring

import pytest

from ola2.errors import InputError
from ola2.files.doctype import without_abbreviations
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


@pytest.mark.parametrize(
    "level", ["<a>", "<a>/>", "<a><!-- </a> -->", "<a><![CDATA[</a>]]>", "<a><?p </a>?>", "<a><b/>"]
)
def test_nothing_that_looks_like_an_end_hides_the_depth(level):
    depth = document("").limits.nesting + 1
    with pytest.raises(InputError, match="raise-limits"):
        checked_xml(document(level * depth + "</a>" * depth))


def test_tags_in_an_entity_count_towards_the_depth():
    depth = document("").limits.nesting
    doctype = '<!DOCTYPE a [<!ENTITY e "&#60;b/>">]>'
    with pytest.raises(InputError, match="raise-limits"):
        checked_xml(document(doctype + "<a>" * depth + "&e;" + "</a>" * depth))


def test_tags_in_a_comment_are_no_depth():
    text = f"<a><!-- {'<b>' * 100_000} --></a>"
    assert checked_xml(document(text)) == text.encode()


@pytest.mark.parametrize("value", ["urn:x#", "a-", "a?", "a--b", "a&amp;b", "a'b", "<b/>", ""])
@pytest.mark.parametrize("inner", ["&e;&lt;", "<![CDATA[&e;]]>", "<!-- &e;-> x -->", "<?p &e;> ?>"])
def test_spelling_out_abbreviations_keeps_what_an_xml_parser_reads(value, inner):
    text = f'<!DOCTYPE a [<!ENTITY e "{value}"><!ENTITY e "later">]><a>&e;{inner}</a>'.encode()
    assert tostring(fromstring(without_abbreviations(text))) == tostring(fromstring(text))
