#pragma once

#include <QObject>

#include "session/signal.hpp"

namespace cardo::app {

/// Connections that end when a Qt object is destroyed, for one that has no class of its own to hold them.
inline Connections& connections_tied_to(QObject& owner) {
  struct Child : QObject {
    using QObject::QObject;
    Connections connections;
  };
  return (new Child(&owner))->connections;
}

}  // namespace cardo::app
