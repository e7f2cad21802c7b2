"""A derivation as LaTeX for a manuscript. It needs only amsmath."""

from relcore._formulas.notation import Formulas, tex_text

from .steps import Ratios, Steps

_TABLE = r"""\begin{tabular}{rlll}
\hline
$i$ & State & System & Regenerative \\
\hline
%s
\hline
\end{tabular}"""


def manuscript(steps: Steps, ratios: Ratios) -> str:
    mtsf, availability = ratios.mtsf, ratios.availability
    sections = {
        "The densities of the kernel are": steps.kernel,
        "The transition probabilities are": steps.probabilities,
        "The mean sojourn times are": steps.sojourns,
        "The mean time to system failure is $N/D$, where": Formulas(
            N=mtsf.numerator, D=mtsf.denominator
        ),
        "The long-run availability is $N_1/D_1$, where": Formulas(
            N1=availability.numerator, D1=availability.denominator
        ),
    }
    parts = [_state_table(steps)]
    for lead, formulas in sections.items():
        # Unlike aligned, align* may break across pages.
        parts.append(f"{lead}\n" + formulas.to_latex().replace("{aligned}", "{align*}"))
    return "\n\n".join(parts) + "\n"


def _state_table(steps: Steps) -> str:
    graph = steps.graph

    def regenerative(state: int) -> str:
        passed = any(state in period.stay for i, period in steps.periods.items() if i != state)
        return "no" if state not in steps.periods else "on some entries" if passed else "yes"

    rows = [
        f"{steps.number[i]} & {tex_text(graph.states[i])} & {'failed' if graph.failed[i] else 'up'}"
        f" & {regenerative(i)} \\\\"
        for i in sorted(range(graph.size), key=steps.number.__getitem__)
    ]
    return _TABLE % "\n".join(rows)
