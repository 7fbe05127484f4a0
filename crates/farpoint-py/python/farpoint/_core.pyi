from typing import Generic, TypedDict, TypeVar, final, type_check_only

from farpoint._source import Source
from farpoint._types import Bounds, Floats, Indices, Mask, Numbers

VERSION: str

_Found = TypeVar("_Found")

@type_check_only
class Ragged(TypedDict):
    kind: int
    rows: Numbers
    coordinates: Floats
    offsets: list[Numbers]

@type_check_only
class Reply(TypedDict, Generic[_Found]):
    found: _Found
    shapes: list[Ragged]
    refusal: str | None
    warnings: list[str]
    svg: str | None

@type_check_only
class Graph(TypedDict):
    vertices: Floats
    edges: Indices
    edge_sites: Indices

@type_check_only
class Regions(TypedDict):
    vertices: Indices
    ends: Numbers

@final
class Diagram:
    def __new__(cls, sites: Source, farthest: bool, order: int, metric: str, shapes: str) -> Diagram: ...
    def counts(self) -> list[int]: ...
    def warnings(self) -> list[str]: ...
    def graph(self) -> Graph: ...
    def regions(self) -> Regions: ...
    def face_sites(self) -> Numbers: ...
    def duplicates(self) -> Numbers: ...
    def cells(
        self, within: Source | None, clip: Bounds | None, tolerance: float | None
    ) -> tuple[list[Ragged], list[str]]: ...
    def locate(self, queries: Floats) -> Numbers: ...
    def nearest(self, queries: Floats, order: int) -> Numbers: ...
    def svg(self) -> str: ...

@type_check_only
class Triangles(TypedDict):
    simplices: Indices
    neighbors: Indices
    duplicates: Numbers

def delaunay(sites: Source, farthest: bool, with_shapes: bool, draw: bool) -> Reply[Triangles]: ...

@final
class Mesh:
    def __new__(cls, simplices: Indices) -> Mesh: ...
    def locate(self, sites: Floats, queries: Floats) -> Indices: ...

@type_check_only
class Outline(TypedDict):
    sites: Numbers
    corners: Floats

def convex_hull(sites: Source, tolerance: float | None, draw: bool) -> Reply[Outline]: ...
def farthest_hull(sites: Source, metric: str, draw: bool) -> Reply[Outline]: ...

@type_check_only
class Disk(TypedDict):
    center: list[float]
    radius: float
    sites: Numbers
    centers: list[list[float]] | None
    touches_border: bool | None

@type_check_only
class Search(TypedDict):
    top: int
    inside: bool
    shapes: str
    tolerance: float | None

def enclose(sites: Source, tolerance: float | None, draw: bool) -> Reply[list[Disk]]: ...
def touch(sites: Source, metric: str, tolerance: float | None, draw: bool) -> Reply[list[Disk]]: ...
def empty_circles(sites: Source, within: Source | None, search: Search, draw: bool) -> Reply[list[Disk]]: ...

@type_check_only
class Disks(TypedDict):
    rows: Numbers
    centers: Floats
    radii: Floats
    sites: Numbers
    slide: list[list[float]] | None

@type_check_only
class Axis(TypedDict):
    pieces: Floats
    sides: Numbers
    clearances: Floats
    side_count: int
    cells: list[Ragged]

def inscribe(polygons: Source, tolerance: float | None, draw: bool) -> Reply[Disks]: ...
def enclose_each(features: Source, tolerance: float | None, draw: bool) -> Reply[Disks]: ...
def hull_each(features: Source, tolerance: float | None, draw: bool) -> Reply[None]: ...
def centerlines(polygons: Source, prune: float | None, tolerance: float | None, draw: bool) -> Reply[None]: ...
def skeleton(polygon: Source, tolerance: float | None, draw: bool) -> Reply[Axis]: ...

@type_check_only
class Settings(TypedDict):
    method: str | None
    polar: bool
    nominal: float | None
    angles: str | None
    filter: float | None
    plane: str | None

@type_check_only
class Fit(TypedDict):
    method: str
    width: float
    sites: Numbers
    center: list[float] | None
    center_3d: list[float] | None
    radii: list[float] | None
    direction: list[float] | None
    departures: list[float] | None

@type_check_only
class Report(TypedDict):
    fits: list[Fit]
    missing: list[tuple[str, str]]
    profile: Floats | None
    plane: list[list[float]] | None

def roundness(profile: Source, settings: Settings, draw: bool) -> Reply[Report]: ...

_Tile = tuple[Source, Mask, Bounds]

def hull_corners(sites: Floats) -> Numbers: ...
def window(corners: Floats) -> list[float] | None: ...
def check_zone(sample: Floats, sites: Floats, most: int) -> tuple[bool, Numbers]: ...
def tile_halo(tile: _Tile, with_gap: bool, within: Source | None) -> list[Numbers]: ...
def tile_cells(tile: _Tile, within: Source | None, clip: Bounds | None) -> tuple[Numbers, list[Ragged]]: ...
def tile_gap(tile: _Tile, within: Source | None, draw: bool) -> Reply[list[Disk]]: ...
def is_geographic(crs: str) -> bool: ...
def systems_differ(first: str, second: str) -> bool: ...
def main(words: list[str]) -> int: ...
