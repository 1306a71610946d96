from tests.access.walk import EVERYONE, Route

ROUTES = [
    Route("outlines:index", EVERYONE),
    Route("outlines:detail", EVERYONE, lambda: ["caragana"]),
    Route("outlines:edition", EVERYONE, lambda: ["caragana", "1"]),
    Route("outlines:try", EVERYONE, lambda: ["caragana", "1", "ear_noise"]),
]
