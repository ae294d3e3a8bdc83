"""Recomputing a report from its own attachments, and judging its numbers and its pages."""

from gridproof.runner.verification.outcome import Addition, Corrected, Verification, VerificationIncomplete
from gridproof.runner.verification.verifying import verify

__all__ = ["Addition", "Corrected", "Verification", "VerificationIncomplete", "verify"]
