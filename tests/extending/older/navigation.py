from appraisal.accounts.navigation import Link

LINKS = [Link("An older link", "accounts:profile", order=1)]
