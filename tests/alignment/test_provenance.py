"""No operation drops a slot of a row that it keeps, on seeded random mapping sets.

Files are written and read here with the standard library, and compared with every CURIE expanded
and every slot of the set put into its rows.
"""

import csv
import random
from pathlib import Path

import pytest
import yaml

import ola2

pytestmark = pytest.mark.filterwarnings("ignore::ola2.Ola2Warning")

A, B = "http://a.example/", "http://b.example/"
BUILT_IN = {"skos": "skos#", "semapv": "semapv#", "sssom": "sssom#", "rdfs": "rdfs#", "owl": "owl#"}
OPPOSITE = {"skos#broadMatch": "skos#narrowMatch", "rdfs#subClassOf": "sssom#superClassOf"}
OPPOSITE |= {second: first for first, second in OPPOSITE.items()}
PREDICATES = ["skos:exactMatch", "owl:equivalentClass", "skos:broadMatch", "rdfs:subClassOf"]
PREDICATES += ["skos:closeMatch", "semapv:crossSpeciesExactMatch"]
OF_BOTH = {
    "mapping_tool": ["hammer", "saw"],
    "mapping_date": ["2020-01-01", "2021-02-02"],
    "subject_source": ["A:one", "A:two"],
    "object_source_version": ["1.10", "2"],
    "curation_rule": ["who:r1", "who:r1|who:r2"],
    "license": ["https://l.example/1", "https://l.example/2"],
    "creator_id": ["who:8", "who:8|who:9"],
}
OF_ROWS = {
    "author_id": ["who:1", "who:2|who:3"],
    "confidence": ["0.25", "0.75", "1.0"],
    "reviewer_agreement": ["-0.5", "1"],
    "subject_label": ["pear", "bêche"],
    "object_category": ["fruit"],
    "comment": ["who:1 said so", 'a "b"\tc'],
    "mood": ["glad"],
    "mapping_cardinality": ["1:1"],
}
CURIES = {"author_id", "creator_id", "curation_rule", "mapping_justification", "record_id"}
CURIES |= {"subject_id", "predicate_id", "object_id", "subject_source", "object_source"}


def some(rng, choices, share):
    return {slot: rng.choice(values) for slot, values in choices.items() if rng.random() < share}


def random_set(rng, path):
    """A row is known by its record_id. Rejected pairs are never asserted too."""
    metadata = some(rng, OF_BOTH, 0.5)
    metadata["curie_map"] = {"A": A, "B": B, "who": f"http://lab{rng.randrange(2)}.example/"}
    rows = []
    for n in range(rng.randint(1, 12)):
        row = some(rng, OF_ROWS, 0.5) | some(rng, OF_BOTH, 0.1)
        row |= {"record_id": f"A:{path.name[0]}{n}", "predicate_id": rng.choice(PREDICATES)}
        row |= {"subject_id": f"A:{rng.randrange(3)}", "object_id": f"B:{rng.randrange(3)}"}
        how = rng.choice(["ManualMappingCuration", "LexicalMatching", "UnspecifiedMatching"])
        row["mapping_justification"] = f"semapv:{how}"
        match rng.randrange(8):
            case 0:
                row |= {"predicate_modifier": "Not", "object_id": f"B:{rng.randrange(3, 5)}"}
            case 1:
                row[rng.choice(["subject_id", "object_id"])] = "sssom:NoTermFound"
            case 2:
                row |= {"subject_id": "", "subject_label": "pear", "subject_type": "rdfs literal"}
        rows.append(row)
    with path.open("w", newline="") as file:
        file.writelines(f"#{line}\n" for line in yaml.dump(metadata).splitlines())
        table = csv.DictWriter(file, sorted({s for row in rows for s in row}), delimiter="\t")
        table.writeheader()
        table.writerows(rows)
    return path


def rows_in(path):
    lines = Path(path).read_text().splitlines()
    metadata = yaml.load("\n".join(x[1:] for x in lines if x[0] == "#"), yaml.BaseLoader)
    prefixes = metadata["curie_map"] | BUILT_IN
    shared = {s: v for s, v in metadata.items() if s in OF_BOTH or "_source" in s[:15]}
    shared = {s: "|".join(v) if isinstance(v, list) else v for s, v in shared.items()}

    def expanded(slot, cell):
        parts = (value.partition(":") for value in cell.split("|"))
        return "|".join(prefixes[p] + local for p, _, local in parts) if slot in CURIES else cell

    found = {}
    for row in csv.DictReader((x for x in lines if x[0] != "#"), delimiter="\t"):
        cells = shared | {slot: cell for slot, cell in row.items() if cell}
        cells = {slot: expanded(slot, cell) for slot, cell in cells.items()}
        if "record_id" in cells:
            assert cells["record_id"] not in found
        found[cells.get("record_id", len(found))] = cells
    return found


def turned(row):
    sides = {"subject": "object", "object": "subject"}
    parts = {slot: slot.partition("_") for slot in row}
    new = {sides.get(a, a) + b + c: row[slot] for slot, (a, b, c) in parts.items()}
    return new | {"predicate_id": OPPOSITE.get(row["predicate_id"], row["predicate_id"])}


def cardinality(row, rows):
    def ends(one):
        return [one.get(f"{s}_id") or one[f"{s}_label"] for s in ("subject", "object")]

    subject, value = ends(row)
    if "sssom#NoTermFound" in (subject, value):
        return "0:1" if subject == "sssom#NoTermFound" else "1:0"
    pairs = {tuple(ends(r)) for r in rows if "sssom#NoTermFound" not in ends(r)}
    counts = sum(b == value for _, b in pairs), sum(a == subject for a, _ in pairs)
    return ":".join("1n"[count > 1] for count in counts)


def check(result, expected, path, cardinalities=True):
    result.save(path)
    found = rows_in(path)
    assert {key for key in found if isinstance(key, str)} == expected.keys()
    for key, row in expected.items():
        row = dict(row)
        if row.pop("mapping_cardinality", None) and cardinalities:
            row["mapping_cardinality"] = cardinality(found[key], found.values())
        assert row.items() <= found[key].items()
        # A row may not be credited to a tool or a date that were another's.
        assert not ({"mapping_tool", "mapping_date", "author_id"} & found[key].keys()) - row.keys()


@pytest.fixture(scope="module")
def ontologies(tmp_path_factory):
    folder, loaded = tmp_path_factory.mktemp("ontologies"), []
    for name, space in (("a.ttl", A), ("b.ttl", B)):
        (folder / name).write_text(
            "@prefix owl: <http://www.w3.org/2002/07/owl#> .\n"
            "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
            + "".join(
                f'<{space}{n}> a owl:Class; rdfs:label "{label}".\n'
                for n, label in enumerate(["oak", "elm", "ash", "fir", "yew", "larch"])
            )
        )
        loaded.append(ola2.load(folder / name))
    return loaded


@pytest.mark.parametrize("seed", range(25))
def test_no_operation_drops_a_slot_of_a_row_that_it_keeps(seed, tmp_path, ontologies):
    rng, out = random.Random(seed), tmp_path / "out.sssom.tsv"
    first, second = (random_set(rng, tmp_path / f"{name}.sssom.tsv") for name in "xy")
    rows = rows_in(first)

    check(ola2.Alignment.load(first), rows, out, cardinalities=False)
    for name in ("through.json", "through.sssom.json", "through.sssom.ttl"):
        ola2.Alignment.load(first).save(tmp_path / name)
        check(ola2.Alignment.load(tmp_path / name), rows, out, cardinalities=False)
    check(ola2.invert(first), {k: turned(r) for k, r in rows.items()}, out, cardinalities=False)
    check(ola2.merge(first, second), rows | rows_in(second), out)
    sure = {key: row for key, row in rows.items() if float(row.get("confidence", 1)) >= 0.5}
    check(ola2.filter_by(first, threshold=0.5), sure, out)
    check(ola2.repair(*ontologies, first).alignment, rows, out)
    check(ola2.align(*ontologies, anchors=first), rows, out)
