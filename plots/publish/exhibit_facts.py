"""What scripts/exhibits found: the worst cases, and the corrections' instances."""

from plots.publish.evidence import read_rows
from plots.publish.markers import Facts, table
from plots.tables.wording import about

EPSILONS = ("0.1", "0.5")
LITERAL_EPSILONS = ("0.03", "0.05", "0.1", "0.3", "0.5", "0.59")
# What was searched for, by which objective, the digits that matter, and the guarantee.
WORST_CASES = (
    ("`paper`: stretch outside pockets, blocked", "paper", "stretch-out-of-sight", 4, "1+ε"),
    ("`paper`: stretch outside pockets, any pair", "paper", "stretch-outside-pockets", 4, "1+ε"),
    ("`paper`: excess over (1+ε)d, in units of ℓ", "paper", "additive-over-ell", 3, "13"),
    ("`clarkson`: stretch", "clarkson", "stretch", 4, "1+ε"))


def worst(method: str, epsilon: str, objective: str) -> float:
    return next(float(row["value"]) for row in
                read_rows(f"results/worst-case/{method}-{epsilon}/summary.csv")
                if row["objective"] == objective)


def exhibit_facts() -> Facts:
    facts = {
        "worst-cases": table(
            ["Worst found", *(f"ε = {epsilon}" for epsilon in EPSILONS), "Guarantee"],
            ([label, *(about(worst(method, epsilon, objective), digits) for epsilon in EPSILONS),
              guarantee] for label, method, objective, digits, guarantee in WORST_CASES)),
        "worst-literal": table(["ε", *LITERAL_EPSILONS],
                               [["Stretch", *map(_literal_cell, LITERAL_EPSILONS)]]),
    }
    for row in read_rows("results/corrections.csv"):
        if row["length"]:
            facts[f"correction-{int(row['picture'])}"] = (
                f"{about(float(row['length']), 4)} for d = {about(float(row['distance']), 4)}")
    return facts


def _literal_cell(epsilon: str) -> str:
    stretch = worst("paper-literal", epsilon, "stretch-out-of-sight")
    bold = "**" * (stretch > 1 + float(epsilon))
    return (f"[{bold}{stretch:.4f}{bold}]"
            f"(../results/worst-case/paper-literal-{epsilon}/stretch-out-of-sight.svg)")
