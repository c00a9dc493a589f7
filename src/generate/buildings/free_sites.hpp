#pragma once

#include "generate/buildings/site.hpp"

// Sites that are on no lot of their own.
namespace cardo {

struct CellSites {
  std::vector<Site> sites;
  std::vector<int> empty;  ///< The district of each free cell that is left as grass.
};

/// The 10 m cells that lie in a lawn. Perlin noise decides whether each is built on, how high, and with which sections.
/// `own`, unless it is null, stands in for their districts.
CellSites cell_sites(const Lot& lawn, const City& city, const District* own);

/// There are no more than this.
std::size_t most_cell_sites(const Lot& lawn);

/// The rectangle that a building with no lot fills.
Site site_under(const Building& building, const City& city);

/// A skyline with no streets has one site at a random place in each square of a grid, unless that touches black.
int painted_rows(const City& city);
std::vector<Site> painted_sites(int row, const City& city);

}  // namespace cardo
