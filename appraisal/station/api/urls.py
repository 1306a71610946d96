from django.contrib.auth.decorators import login_not_required
from django.urls import include, path, re_path
from ninja import NinjaAPI
from ninja.openapi.docs import Swagger

from . import protocol, views
from .routes import applications, outlines, register, results

api = NinjaAPI(
    title="Machinery appraisal API",
    version="1",
    description="Make a token under “API tokens” in your account's menu. It acts as you do.",
    urls_namespace="api",
    auth=protocol.Bearer(),
    parser=protocol.ExactParser(),
    docs=Swagger({"validatorUrl": None, "syntaxHighlight": False}),
)
protocol.handle_errors(api)
api.add_router("", outlines.router)
api.add_router("/applications", applications.router)
api.add_router("/applications", results.router)
api.add_router("", register.router)

operations = api.urls
for pattern in operations[0]:
    # Each operation asks for a token instead, or is public.
    assert pattern.callback
    login_not_required(pattern.callback)

pages = [
    path("", views.index, name="index"),
    path("<int:pk>/revoke/", views.revoke, name="revoke"),
]

urlpatterns = [
    path("api/v1/", operations),
    re_path(r"^api/v1/(?P<rest>[\s\S]+)\Z", protocol.no_such_operation, name="api_not_found"),
    path("api-tokens/", include((pages, "tokens"))),
]
