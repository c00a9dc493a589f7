#pragma once

#include <QImage>

#include "base/context.hpp"
#include "document/settings/examples.hpp"

class QPainter;

namespace cardo::app {

/// Generates an example, and draws it as a map with so many pixels a side. Throws `InputError` and `Cancelled`.
QImage draw_example(const Example& example, int pixels, Context& context);

void draw_cross_section(QPainter& painter, const QRectF& area, const Profile& profile);

}  // namespace cardo::app
