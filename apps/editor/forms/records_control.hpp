#pragma once

#include "forms/form.hpp"

namespace cardo::app {

/// A form for each record of the list with this key, and buttons to add and remove them.
Control* records_control(const FormSource& owner, const std::string& key);

}  // namespace cardo::app
