#pragma once

#include <QIcon>
#include <QToolButton>
#include <functional>
#include <string_view>

namespace cardo::app {

/// One of those in icons/drawings, which scripts/editor-icons renders.
QIcon icon_of(const QString& name);
/// `tip` is also its name.
QToolButton* icon_button(const QString& icon, const QString& tip, const std::function<void()>& action);
/// The manual's picture of a setting's choice; null if it has none.
QIcon picture_of(std::string_view key, const QString& choice);

}  // namespace cardo::app
