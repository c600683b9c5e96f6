"""scikit-learn's habits for a model: settings, cloning, pickling and display."""

import copy
import html
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import cache
from inspect import Parameter, signature
from numbers import Number
from typing import Any, Self

import pandas as pd

from ...errors import InputError, one_of
from ...network import Multiplex
from ...network.pickles import PICKLE_FORMAT, require_current

# What a model of an earlier format is fitted again from, beside its settings.
FITTED_TO = ("net_", "target_", "auxiliary_")
VARIADIC = (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)
POSITIONAL = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)


class Estimator:
    """Its settings are the arguments of its constructor and of those that it inherits.

    It is fitted while it has a `net_`, which a change of a setting takes away.
    """

    net_: Multiplex
    _not_pickled: tuple[str, ...] = ("_cache",)
    _not_fitted_with: tuple[str, ...] = ()  # the settings that no fit depends on
    _is_fitting = False
    # What a subclass's constructor got as *args and **kwargs.
    _args: tuple[Any, ...] = ()
    _kwargs: Mapping[str, Any] = {}

    def __new__(cls, /, *args: Any, **kwargs: Any) -> Self:
        """Remember the arguments that no parameter names, so that a clone gets them too."""
        model = super().__new__(cls)
        if further_args := args[len(_positional(cls)) :]:
            model._args = further_args
        if further_kwargs := {name: x for name, x in kwargs.items() if name not in _named(cls)}:
            model._kwargs = further_kwargs
        return model

    def __setattr__(self, name: str, value: Any) -> None:
        is_fitted = "net_" in vars(self) and not self._is_fitting
        if is_fitted and name not in self._not_fitted_with:
            settings = self._settings()
            if name in settings and not _same(settings[name], value):
                del self.net_
        super().__setattr__(name, value)

    @contextmanager
    def _fitting(self) -> Iterator[None]:
        """A fit may choose the model's settings without forgetting itself."""
        was_fitting = self._is_fitting
        vars(self)["_is_fitting"] = True
        try:
            yield
        finally:
            vars(self)["_is_fitting"] = was_fitting

    def get_params(self, deep: bool = True) -> dict[str, Any]:
        """The model's settings.

        Parameters
        ----------
        deep
            Not used; scikit-learn passes it.

        Returns
        -------
        dict
            The constructor's arguments by name. If it has `*args` or `**kwargs`, its parent's too.
        """
        own = {name: getattr(self, name) for name in _named(type(self))}
        settings = self._settings()
        passed_on = [*_offered(type(self)), *self._kwargs]
        return own | {name: settings[name] for name in passed_on if name in settings}

    def set_params(self, **settings: Any) -> Self:
        """Change settings. What was fitted under the old ones is forgotten.

        Parameters
        ----------
        **settings
            Arguments of the constructor.

        Returns
        -------
        Predictor
            The model itself.
        """
        known = self._settings()
        changes = {one_of("setting", name, known): value for name, value in settings.items()}
        if changes:
            self.__dict__ = vars(self._unfitted(changes))
        return self

    def __sklearn_clone__(self) -> Self:
        # scikit-learn's own clone objects to a constructor that tidies a setting, as "ra" to "RA".
        return self._unfitted({})

    def _settings(self) -> dict[str, Any]:
        """Those of `get_params`, and the inherited ones that the constructor does not offer."""
        names = [name for cls in _constructors(type(self)) for name in _named(cls)]
        stored = [name for name in [*names, *self._kwargs] if hasattr(self, name)]
        return {**self._kwargs, **{name: getattr(self, name) for name in stored}}

    def _unfitted(self, changes: dict[str, Any]) -> Self:
        """A new model with this one's settings, but for some changes."""
        settings = self._settings()
        given = {name: getattr(self, name) for name in _named(type(self))}
        given |= {name: settings[name] for name in self._kwargs}
        as_built = self._built(given)._settings()  # noqa: SLF001
        assigned = {name: x for name, x in settings.items() if not _same(x, as_built.get(name))}
        arguments = given | assigned | changes
        with suppress(TypeError):  # the constructor does not take them all by name
            return self._built(arguments)
        model = self._built({name: arguments.pop(name) for name in given})
        for name, value in arguments.items():
            setattr(model, name, model._checked(name, value))  # noqa: SLF001
        return model

    def _built(self, arguments: dict[str, Any]) -> Self:
        by_position = _positional(type(self))
        by_name = {name: x for name, x in arguments.items() if name not in by_position}
        return type(self)(*(arguments[name] for name in by_position), *self._args, **by_name)

    def _checked(self, name: str, value: Any) -> Any:
        """An inherited setting, as the constructor that introduced it would store it."""
        owner = [cls for cls in _constructors(type(self)) if name in _named(cls)][-1]
        arguments = {x: getattr(self, x) for x in _named(owner)} | {name: value}
        trial = copy.copy(self)
        vars(trial).pop(name, None)
        vars(owner)["__init__"](trial, **arguments)
        return getattr(trial, name)

    def __getstate__(self) -> dict[str, Any]:
        left_out = ("_is_fitting", *self._not_pickled)
        attributes = {name: x for name, x in vars(self).items() if name not in left_out}
        return {"format": PICKLE_FORMAT, "attributes": attributes}

    def __setstate__(self, state: dict[str, Any]) -> None:
        require_current(state)
        vars(self).update(state["attributes"])

    def _fit_again(self, attributes: dict[str, Any]) -> None:
        """Start afresh from the settings among these attributes, and from their network if any."""
        defaults = {name: x.default for name, x in _named(type(self)).items()}
        vars(self).update(defaults | attributes)
        fresh: Any = self._unfitted({})
        if "net_" in attributes:
            fresh.fit(*(attributes[name] for name in FITTED_TO))
        self.__dict__ = vars(fresh)

    def __repr__(self) -> str:
        defaults = {name: x.default for name, x in _offered(type(self)).items()}
        settings = self._settings()
        changed = [
            f"{name}={settings[name]!r}"
            for name in dict.fromkeys([*defaults, *self._kwargs])
            if name in settings
            and (name == "measure" or not _same(settings[name], defaults.get(name)))
        ]
        text = f"{type(self).__name__}({', '.join(changed)})"
        return f"{text} {self._fit_description()}" if hasattr(self, "net_") else text

    def _repr_html_(self) -> str | None:
        overview = self._overview() if hasattr(self, "net_") else None
        if overview is None:
            return None
        title, table = overview
        rows = table.to_html(
            float_format="{:.2f}".format, na_rep="", max_rows=16, max_cols=20, border=0
        )
        caption = f"<b>{html.escape(repr(self))}</b><br>{title}:"
        return f'<div class="mathjax_ignore">{caption}{rows}</div>'

    def _fit_description(self) -> str:
        return "fitted"

    def _overview(self) -> tuple[str, pd.DataFrame] | None:
        """A title and a table that show in a notebook what the model has learnt."""
        return None

    def _fitted_net(self) -> Multiplex:
        if not hasattr(self, "net_"):
            raise InputError(
                f"This {type(self).__name__} is not fitted: call fit(net, target), and again "
                "after changing a setting."
            )
        return self.net_


def _same(first: Any, second: Any) -> bool:
    are_plain = isinstance(first, str | Number) and isinstance(second, str | Number)
    return bool(first == second) if are_plain else first is second


def _constructors(cls: type) -> list[type]:
    """The class and its ancestors, as far as they define a constructor."""
    return [x for x in cls.__mro__ if "__init__" in vars(x) and x is not object]


@cache
def _parameters(cls: Any) -> list[Parameter]:
    return list(signature(cls.__init__).parameters.values())[1:]


def _named(cls: type) -> dict[str, Parameter]:
    return {x.name: x for x in _parameters(cls) if x.kind not in VARIADIC}


def _positional(cls: type) -> list[str]:
    return [x.name for x in _parameters(cls) if x.kind in POSITIONAL]


def _offered(cls: type) -> dict[str, Parameter]:
    """The constructor's arguments, and those that its `*args` or `**kwargs` pass on."""
    offered: dict[str, Parameter] = {}
    for ancestor in _constructors(cls):
        offered |= {name: x for name, x in _named(ancestor).items() if name not in offered}
        if not any(x.kind in VARIADIC for x in _parameters(ancestor)):
            break
    return offered
