from django.utils.translation import gettext_lazy as _

from appraisal.audit import wording

wording.add({"mail.tested": _("Sent a test mail to %(recipient)s")})
