"""桑树枝条收割机: mulberry branch harvesters, DG37/Z 012-2021."""
