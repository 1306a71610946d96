"""The field trial report (实地试验验证报告), for an outline that prescribes its form."""
