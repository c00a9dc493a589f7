#pragma once

#include "base/paths.hpp"

#include <QString>

#include <QJsonArray>
#include <QJsonDocument>
#include <filesystem>
#include <string_view>

namespace cardo::app {

inline QString qt(std::string_view text) { return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size())); }
inline QString text_of(const std::filesystem::path& path) { return QString::fromStdU16String(path.u16string()); }
using cardo::path_of;
inline std::filesystem::path path_of(const QString& text) { return text.toStdU16String(); }

/// The library's messages are clauses; this makes one a sentence.
inline QString sentence(QString clause) {
  const QString first = clause.section(' ', 0, 0);
  const bool is_name = first.contains('.') || first.contains('[') || first.contains('_');
  if (!clause.isEmpty() && !is_name) clause[0] = clause[0].toUpper();
  return clause.endsWith('.') || clause.endsWith('?') ? clause : clause + '.';
}

inline std::string json_of(const QJsonValue& value) {
  return QJsonDocument(QJsonArray{value}).toJson(QJsonDocument::Compact).sliced(1).chopped(1).toStdString();
}

}  // namespace cardo::app
