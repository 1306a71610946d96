"""`{% once a b %}…{% endonce %}`: a part of a page that depends only on a, b and the language.

It must hold no reading and no CSRF token. The answer to a POST, whose forms may be bound, is
always rendered anew.
"""

from collections.abc import Hashable

from django import template
from django.template.base import FilterExpression, NodeList, Parser, Token
from django.utils.translation import get_language

register = template.Library()

MOST_KEPT = 500


class Once(template.Node):
    def __init__(self, nodelist: NodeList, depends_on: list[FilterExpression]) -> None:
        self.nodelist, self.depends_on = nodelist, depends_on
        self.kept: dict[tuple[Hashable, ...], str] = {}

    def render(self, context: template.Context) -> str:
        if getattr(context.get("request"), "method", None) != "GET":
            return self.nodelist.render(context)
        key = (get_language(), *(each.resolve(context) for each in self.depends_on))
        if (markup := self.kept.get(key)) is None:
            if len(self.kept) >= MOST_KEPT:
                self.kept.clear()
            markup = self.kept[key] = self.nodelist.render(context)
        return markup


@register.tag
def once(parser: Parser, token: Token) -> Once:
    depends_on = [parser.compile_filter(each) for each in token.split_contents()[1:]]
    nodelist = parser.parse(("endonce",))
    parser.delete_first_token()
    return Once(nodelist, depends_on)
