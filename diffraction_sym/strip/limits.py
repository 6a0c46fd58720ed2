"""The strip's methods and limits. The help reads them too, so this imports nothing."""

ORDERS = {"first-order": 1, "second-order": 2, "third-order": 3, "fourth-order": 4}

METHODS = ("exact", *ORDERS)

KL_SPAN = "1e-30 to 1e9"
MIN_KL, MAX_KL = map(float, KL_SPAN.split(" to "))
