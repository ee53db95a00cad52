"""A loader for our own templates. They give the same output as with Django's, in about half the time.

It takes short cuts for the commonest cases, and leaves every other case to Django. `tests/test_templating.py` holds
the two loaders against each other.
"""

from html import escape
from typing import Any

from django.conf import settings
from django.template import Context, Template
from django.template.base import (
    FilterExpression,
    Lexer,
    Node,
    NodeList,
    Parser,
    Token,
    Variable,
    VariableNode,
    render_value_in_context,
)
from django.template.defaulttags import URLNode
from django.template.loader_tags import IncludeNode
from django.template.loaders import cached
from django.templatetags.i18n import TranslateNode
from django.templatetags.static import StaticNode
from django.utils.functional import Promise
from django.utils.safestring import SafeString
from django.utils.translation import get_language

MISSING = object()


class DottedName(FilterExpression):
    """`a.b.c` with no filter. At each dot, Django tries three kinds of look-up and raises between them."""

    first: str
    rest: list[str]

    def resolve(self, context: Any, ignore_failures: bool = False) -> Any:
        value: Any = MISSING
        first = self.first
        for scope in reversed(context.dicts):
            if first in scope:
                value = scope[first]
                break
        for key in self.rest:
            if type(value) is dict:
                value = value.get(key, MISSING)
            elif value is MISSING:
                break
            elif callable(value) or hasattr(value, "__getitem__") or (value := getattr(value, key, MISSING)) is MISSING:
                return super().resolve(context, ignore_failures)
        if value is MISSING:
            return None if ignore_failures else ""
        return super().resolve(context, ignore_failures) if callable(value) else value

    @classmethod
    def if_plain(cls, token: str, parser: Parser) -> FilterExpression:
        usual = FilterExpression(token, parser)
        if usual.filters or not isinstance(usual.var, Variable) or not usual.var.lookups or usual.var.translate:
            return usual
        if any(hasattr(dict, key) or key.isdigit() for key in usual.var.lookups[1:]):
            return usual
        name = cls(token, parser)
        name.first, *name.rest = usual.var.lookups
        return name


class Printed(Node):
    """Text needs no time zone and no number format."""

    def __init__(self, node: VariableNode) -> None:
        self.resolve = node.filter_expression.resolve

    def render(self, context: Context) -> Any:
        value = self.resolve(context)
        if type(value) is not str and isinstance(value, Promise):
            value = str(value)
        if type(value) is str:
            return escape(value) if context.autoescape else value
        return value if type(value) is SafeString else render_value_in_context(value, context)

    render_annotated = render  # The other is for Django's debug page.


class Constant(Node):
    """A tag whose argument is literal. It is rendered once for each language."""

    def __init__(self, node: Node) -> None:
        self.node, self.texts = node, dict[object, str]()

    def render(self, context: Any) -> Any:
        key = (get_language(), context.autoescape)
        if key not in self.texts:
            self.texts[key] = self.node.render(context)
        return self.texts[key]

    render_annotated = render


class Included(Node):
    """An include by a literal name. Its template is looked up once."""

    nodes: NodeList | None = None

    def __init__(self, node: Any) -> None:
        self.name, self.values = node.template.var, node.extra_context.items()

    def render(self, context: Any) -> Any:
        if self.nodes is None:
            self.nodes = context.template.engine.get_template(self.name).nodelist
        context.dicts.append({name: value.resolve(context) for name, value in self.values})
        try:
            return self.nodes.render(context)
        finally:
            context.dicts.pop()

    render_annotated = render


def _is_literal(argument: str) -> bool:
    return argument[0] == argument[-1] in "'\""


class QuickParser(Parser):
    def compile_filter(self, token: str) -> FilterExpression:
        # The translate tag changes its expression's variable as it renders.
        is_translated = self.command_stack and self.command_stack[-1][0] == "translate"
        return super().compile_filter(token) if is_translated else DottedName.if_plain(token, self)

    def extend_nodelist(self, nodelist: Any, node: Node, token: Token) -> None:
        super().extend_nodelist(nodelist, node, token)
        if type(node) is VariableNode:
            nodelist[-1] = Printed(node)
        elif isinstance(node, TranslateNode | URLNode | StaticNode | IncludeNode):
            _tag, first, *others = token.split_contents()
            if isinstance(node, IncludeNode) and _is_literal(first) and not node.isolated_context:
                nodelist[-1] = Included(node)
            elif _is_literal(first) and not others:
                nodelist[-1] = Constant(node)


class Loader(cached.Loader):
    def get_template(self, template_name: str, skip: Any = None) -> Template:
        template: Any = super().get_template(template_name, skip)
        if not hasattr(template, "is_quick") and template.origin.name.startswith(str(settings.ASSET_DIR / "templates")):
            tokens, engine = Lexer(template.source).tokenize(), self.engine
            parser = QuickParser(tokens, engine.template_libraries, engine.template_builtins, template.origin)
            template.nodelist, template.is_quick = parser.parse(), True
        return template
