#pragma once

#include <string>

#include "model/plan/network.hpp"

namespace cardo {

/// Safe between the tags of an element.
std::string xml_text(const std::string& text);

/// `text` elements that write street names along straight stretches, main roads first, without touching each other.
std::string street_labels(const Network& network, const Box& bounds);

}  // namespace cardo
