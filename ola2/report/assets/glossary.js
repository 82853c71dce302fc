// The report's terms. Each is listed only in a view that uses it.

function glossarySection({ scores, macro, sources, dropped, sides }) {
  const terms = [
    ["Correspondence", "A pair of entities (classes, properties or individuals), one of the source ontology and one of the target."],
    sources && ["Relation", "= is equivalent, < says that the source is narrower, > that it is broader, and % that the two are incompatible."],
    ["Confidence", "How sure the matcher is of a pair, from 0 to 1. Pairs under its threshold are left out."],
    sources?.length > 0 && [
      ["Evidence", "The score that each source of evidence, such as names or structure, gave a pair. A silent one had nothing to compare."],
      ["Conflict", "How far the sources of evidence contradict each other, from 0 to 1."],
    ],
    scores && [
      ["Reference", "An alignment taken as right. A found pair is correct if the reference has it, and else wrong. A pair that only the reference has is missed."],
      scores.ignored > 0 && ["Ignored", "Found, but not judged: the reference is partial or undecided, or the relation is not scored."],
      ["Precision", "The share of the judged pairs that are correct."],
      ["Recall", "The share of the reference's pairs that were found."],
      ["F1", "The harmonic mean of precision and recall."],
      scores.recallPlus != null && ["Recall+", "Recall over the reference's pairs whose entities share no label."],
      scores.calibration != null && ["Calibration error", "How far confidences lie, on average, from the share of such pairs that are correct. 0 is best."],
    ],
    macro && ["Micro and macro", "Micro pools the pairs of all cases; macro is the mean of the cases' scores. In both, a failed case has found nothing."],
    dropped && ["Repair", "Drops pairs that would make a class unsatisfiable: by the axioms of both ontologies, it could have no instance."],
    sides && ["Suggestion", "A possible partner among the other side's unmatched entities. Its score only orders the suggestions, and is no probability."],
  ];
  const words = terms.flat(2).filter(Boolean);
  const entries = words.map((word, k) => html(k % 2 ? "dd" : "dt", {}, word));
  return section("glossary", "Glossary", null, html("dl", {}, entries));
}
