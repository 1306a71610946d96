"""The units that the outlines use, and the ways people spell them."""

from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True)
class Unit:
    symbol: str
    dimension: str
    size: Fraction  # in the dimension's first unit
    spellings: tuple[str, ...]


def _dimension(name: str, *units: tuple[str, str, str]) -> list[Unit]:
    return [
        Unit(symbol, name, Fraction(size), tuple(spellings.split()))
        for symbol, size, spellings in units
    ]


# Spellings are lower case and folded to half width, as `typed.tidy` leaves them.
_ALL = [
    *_dimension(
        "length",
        ("mm", "1", "mm 毫米"),
        ("cm", "10", "cm 厘米 公分"),
        ("dm", "100", "dm 分米"),
        ("m", "1000", "m 米"),
        ("km", "1000000", "km 千米 公里"),
    ),
    *_dimension(
        "mass",
        ("g", "1", "g 克"),
        ("斤", "500", "斤 市斤"),
        ("kg", "1000", "kg 千克 公斤"),
        ("t", "1000000", "t 吨"),
    ),
    *_dimension(
        "time",
        ("s", "1", "s sec 秒 秒钟"),
        ("min", "60", "min 分 分钟"),
        ("h", "3600", "h 小时"),
    ),
    *_dimension(
        "speed",
        ("km/h", "1", "km/h kmh kph 千米/小时 千米/时 公里/小时 公里/时 千米每小时 公里每小时"),
        ("m/s", "3.6", "m/s 米/秒 米每秒"),
        ("m/min", "0.06", "m/min 米/分 米/分钟"),
    ),
    *_dimension("area", ("m²", "1", "m2 平方米"), ("hm²", "10000", "hm2 ha 公顷")),
    *_dimension("rotation", ("r/min", "1", "r/min rpm 转/分 转/分钟 转每分 转每分钟 转")),
    *_dimension("power", ("kW", "1", "kw 千瓦"), ("W", "0.001", "w 瓦")),
    *_dimension("voltage", ("V", "1", "v 伏 伏特")),
    *_dimension("charge", ("A·h", "1", "a·h ah a.h a•h 安时"), ("mA·h", "0.001", "mah ma·h")),
    *_dimension("energy", ("kWh", "1", "kwh kw·h kw.h 千瓦时"), ("Wh", "0.001", "wh w·h 瓦时")),
    *_dimension(
        "pressure", ("MPa", "1", "mpa 兆帕"), ("kPa", "0.001", "kpa 千帕"), ("bar", "0.1", "bar")
    ),
    *_dimension("volume", ("L", "1", "l 升"), ("mL", "0.001", "ml 毫升"), ("m³", "1000", "m3")),
    *_dimension(
        "flow",
        ("L/min", "1", "l/min 升/分 升/分钟"),
        ("L/h", "1/60", "l/h 升/小时"),
        ("m³/h", "50/3", "m3/h 立方米/小时"),
    ),
    *_dimension(
        "throughput",
        ("t/h", "1", "t/h 吨/小时 吨/时 吨每小时"),
        ("kg/h", "0.001", "kg/h 千克/小时 公斤/小时"),
        ("kg/s", "3.6", "kg/s 千克/秒 公斤/秒"),
    ),
    *_dimension(
        "cover",
        ("kg/m²", "1", "kg/m2 千克/平方米"),
        ("g/m²", "0.001", "g/m2 克/平方米"),
        ("kg/hm²", "0.0001", "kg/hm2 kg/ha 千克/公顷"),
    ),
    *_dimension("force", ("N", "1", "n 牛 牛顿")),
    *_dimension("noise", ("dB(A)", "1", "db dba db(a) 分贝")),
    *_dimension("angle", ("°", "1", "° 度 deg")),
    *_dimension("temperature", ("°C", "1", "°c c 摄氏度")),
    *_dimension("share", ("%", "1", "%")),
    *_dimension("count", ("", "1", "个 条 行 捆 只 根 株 簇 丛 块 片 把 滴 次 台 套")),
]

UNITS = {unit.symbol: unit for unit in _ALL}
SPELLINGS = {spelling: unit for unit in _ALL for spelling in unit.spellings}
HORSEPOWER = ("马力", "匹", "hp", "ps")


def suffix(symbol: str) -> str:
    """The unit as it follows a number: "5%", "90°", "6 m"."""
    return symbol if symbol in ("", "%", "°") else f" {symbol}"
