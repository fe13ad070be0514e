"""Every fact that the docs may quote, and the findings that they state in words."""

from plots.analysis.standings import WIN
from plots.publish.benchmark_facts import benchmark_facts
from plots.publish.evidence import Evidence, median
from plots.publish.exhibit_facts import exhibit_facts
from plots.publish.family_facts import family_facts, family_races
from plots.publish.lead_facts import lead_facts, path_outcome
from plots.publish.map_facts import map_facts, map_races
from plots.publish.markers import Facts, table
from plots.publish.races import EXACT, FAST, distance_us, megabytes, path_us
from plots.publish.racing_facts import racing_facts
from plots.publish.theorem_facts import (against_chen, counted_excess, keeps_bounds,
                                         search_findings, theorem_facts)
from plots.runs.results import COMPLETED, MISSES_A_LOOK_UP, Results, plain_name
from plots.tables.wording import about, listed
from plots.verdicts.findings import CONSISTENT, CONTRADICTED, STAND_IN_EXCESS, THEOREM


def all_facts(evidence: Evidence) -> Facts:
    provenance = evidence.sweeps["study"].provenance
    return {
        **theorem_facts(evidence), **exhibit_facts(), **family_facts(evidence),
        **map_facts(evidence), **lead_facts(evidence), **benchmark_facts(), **racing_facts(),
        "machine": listed(f"{machine['cores']} cores of an {machine['cpu']}"
                          for machine in provenance["machines"].values()),
        "compiler": listed(build["compiler"] for build in provenance["builds"].values()),
        "sweeps": table(["Results", "Built from", "Runs", "Hit a limit", "Checked queries",
                         "Minutes"], (_sweep_row(*each) for each in evidence.sweeps.items()), 2),
    }


def _sweep_row(name: str, results: Results) -> list[str]:
    done = [run for run in results.runs if run.status in COMPLETED]
    stopped = sum(run.status in ("timeout", "out_of_memory") for run in results.runs)
    # The entrants of a race share its time.
    seconds = {run.text["run_id"]: float(run.text["wall_s"] or 0) for run in results.runs}
    return [f"[{name}](../results/{name})",
            listed(build["commit"][:7] + " with changes" * build["dirty"]
                   for build in results.provenance["builds"].values()),
            f"{len(results.runs):,}", f"{stopped:,}", f"{sum(run.queries for run in done):,}",
            about(sum(seconds.values()) / 60)]


def failed_statements(evidence: Evidence) -> list[str]:
    """Those of the docs' statements in words that the results do not bear out."""
    runs = [run for results in evidence.sweeps.values() for run in results.runs]
    findings = evidence.claims.headline
    families = [race for race in family_races(evidence) if race.finished("`paper`")]
    rivals = [race.rival(path_us) for race in map_races(evidence, "maps-file")]
    holds = {
        "no run failed or gave a wrong answer":
            all(run.status not in ("violation", "error") for run in runs),
        "every answer was checked against the exact distance":
            all(run.text["ground_truth"] == "ok" for run in runs if run.status in COMPLETED),
        "the paper's query does not depend on n":
            all(not found.exceeds for found in findings if found.axis == "n"),
        "the counts of space and of query steps keep their bounds":
            keeps_bounds(evidence, "intervals", "lookups_mean"),
        "those counts reach their bounds in h":
            all(found.reached for found in findings
                if found.axis == "h" and found.measure in ("intervals", "lookups_mean")),
        "with the wavefront, our build keeps the preprocessing bound in steps and in time":
            {(found.verdict, found.above) for found in search_findings(evidence, "wavefront")}
            == {(CONSISTENT, False)},
        "with Dijkstra's algorithm, its steps exceed that bound on `ring`, and nowhere else":
            {(found.verdict, found.series.partition(",")[0]) for found in
             search_findings(evidence, "dijkstra") + evidence.claims.every_series
             if found.measure == "build_work" and found.exceeds} == {(STAND_IN_EXCESS, "ring")},
        "where the query's time exceeds its bound, its instructions keep it, and misses rise":
            [found.verdict for found in counted_excess(evidence)] == [CONSISTENT]
            and median(evidence.counts[-1], MISSES_A_LOOK_UP)
            > 2 * median(evidence.counts[0], MISSES_A_LOOK_UP),
        "the bound on ℓ is contradicted, and with ℓ measured the rest of the theorem is not":
            {found.claim for found in findings if (found.part, found.verdict)
             == (THEOREM, CONTRADICTED)} - {"Additive stretch, printed ℓ"} == {"Longest patch ℓ"},
        "the oracle ends up smaller than `chen`, and slower to query":
            all(megabytes(ours) < megabytes(chen) and distance_us(ours) > distance_us(chen)
                for ours, chen in against_chen(evidence.study)),
        "on every family, `fast` gives a path sooner than any other method":
            all(race.lead(ours, path_us) > 1
                for race in family_races(evidence) for ours in (EXACT, FAST)),
        "on benchmark maps `fast` is ahead of `ehl` for a path, at either ε":
            path_outcome(evidence, "fast") == path_outcome(evidence, "exact") == WIN,
        "an exact method usually answers sooner than the paper's oracle":
            2 * sum(race.lead("`paper`") < 1 for race in families) > len(families),
        "`ehl` is the quickest rival on every map that was raced":
            all(rival and plain_name(rival.config.method) == "ehl" for rival in rivals),
    }
    return [statement for statement, is_true in holds.items() if not is_true]
