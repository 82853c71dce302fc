from ola2 import Correspondence
from ola2.evaluation import Evaluation
from ola2.report.figures import figures


def test_a_long_curve_is_thinned_but_keeps_its_ends_and_its_best_point():
    pairs = [Correspondence(f"a:{k}", "b:b", confidence=k / 5000) for k in range(5000)]
    evaluation = Evaluation(correct=pairs[1237:], wrong=pairs[:1237], missed=[], ignored=[])
    f1 = {
        point["threshold"]: point["f1"] for point in figures(pairs, evaluation)["scores"]["curve"]
    }
    assert 100 < len(f1) <= 202
    assert (min(f1), max(f1), f1[1237 / 5000]) == (0, 4999 / 5000, 1)
