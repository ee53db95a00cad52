"""The names of the quicker template loader. Each is Django's own class, made from the arguments that it took."""

from django.template.base import FilterExpression, Node, NodeList, Parser, VariableNode
from django.template.context import Context
from django.template.loader_tags import IncludeNode
from django.template.loaders import cached

MISSING = object()
Loader = cached.Loader
QuickParser = Parser


class DottedName(FilterExpression):
    @classmethod
    def if_plain(cls, token: str, parser: Parser) -> FilterExpression:
        return FilterExpression(token, parser)


class Printed(VariableNode):
    def __init__(self, node: VariableNode) -> None:
        super().__init__(node.filter_expression)


class Included(IncludeNode):
    nodes: NodeList | None = None

    def __init__(self, node: IncludeNode) -> None:
        super().__init__(node.template, extra_context=node.extra_context, isolated_context=node.isolated_context)
        self.origin = node.origin


class Constant(Node):
    def __init__(self, node: Node) -> None:
        self.node = node

    def render(self, context: Context) -> str:
        return self.node.render(context)
