from appraisal.notifications.alerts import alerts_for as alerts_for  # Released name.
