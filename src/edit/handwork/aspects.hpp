#pragma once

#include "model/plan/city.hpp"

// The value that a feature has for an aspect that an edit can decide. An aspect that is no more than being there, such
// as a building's "place" or a street's "line", has an empty one.
namespace cardo {

std::string aspect_of(const Building& building, std::string_view aspect, const City& city);
std::string aspect_of(const Block& block, std::string_view aspect, const City& city);
std::string aspect_of(const Street& street, std::string_view aspect, const City& city);

}  // namespace cardo
