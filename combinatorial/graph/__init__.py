"""The classical building blocks: flows, shortest paths, spanning trees and parametric search."""
