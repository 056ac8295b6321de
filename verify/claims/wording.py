"""A run in words, for the terminal, for JUnit and for Markdown alike."""

from .results import ClaimResult, ClaimsRun
from .trials import counted


def summary(run: ClaimsRun) -> str:
    holds, fails, untestable = run.verdicts.values()
    return (
        f"Of {counted(len(run.claims), 'claim')}, {holds} hold{'s' * (holds == 1)}, "
        f"{fails} fail{'s' * (fails == 1)} as transcribed and {untestable} could not be tested."
    )


def surprise(claim: ClaimResult) -> str | None:
    """How the outcome differs from the record, if it does."""
    if claim.verdict != claim.recorded:
        return f"The verdict is '{claim.verdict}', but '{claim.recorded}' is recorded."
    if claim.correction_finding and not claim.as_recorded:
        return f"The verdict on the correction is '{claim.correction_finding.verdict}'."
    return None


def paragraphs(claim: ClaimResult) -> list[tuple[str, str]]:
    """All that is known about a claim but its instance, each part with a label."""
    corrected = claim.correction_finding
    parts = {
        "Statement": claim.statement,
        "Reading": claim.reading,
        "Test": claim.test,
        "Evidence": claim.evidence,
        "Witness" if claim.witness else "Counterexample": claim.detail and f"{claim.detail}.",
        "Correction": claim.correction,
        "Correction tested": corrected
        and corrected.evidence + (f" ({corrected.detail})" if corrected.detail else ""),
        "Unexpected": surprise(claim),
    }
    return [(label, text) for label, text in parts.items() if text]
