#include "forms/property_table.hpp"

#include <QHeaderView>
#include "base/lists.hpp"
#include "model/records/own_properties.hpp"
#include "session/text.hpp"

namespace cardo::app {
namespace {

QJsonValue value_typed_as(const QString& text) {
  const QJsonArray read = QJsonDocument::fromJson("[" + text.toUtf8() + "]").array();
  return read.size() == 1 && (read[0].isBool() || read[0].isDouble() || read[0].isString()) ? read[0]
                                                                                            : QJsonValue(text);
}

QString typed_for(const OwnProperty& property) {
  if (const auto* flag = std::get_if<bool>(&property.value)) return qt(json_of(*flag));
  if (const auto* number = std::get_if<double>(&property.value)) return qt(json_of(*number));
  const QString text = qt(std::get<std::string>(property.value));
  return value_typed_as(text) == QJsonValue(text) ? text : qt(json_of(text));
}

}  // namespace

PropertyTable::PropertyTable() : QTableWidget(0, 2) {
  setObjectName("properties");
  setHorizontalHeaderLabels({"Your property", "Value"});
  setStyleSheet("QTableView { gridline-color: #8d929a; }");
  setToolTip("Click the blank row to add one. Clear a name to remove it.");
  horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
  verticalHeader()->hide();
  setEditTriggers(AllEditTriggers);
  connect(this, &QTableWidget::itemChanged, this, [this] { enter(); });
}

void PropertyTable::display(const std::string& json) {
  const std::vector<OwnProperty> properties = own_properties_in(json);
  const QSignalBlocker quiet(this);
  setRowCount(count_of(properties) + 1);
  for (int row = 0; row < rowCount(); ++row) {
    const bool is_blank = row == count_of(properties);
    const QStringList texts =
        is_blank ? QStringList{"", ""} : QStringList{qt(properties[row].name), typed_for(properties[row])};
    for (const int column : {0, 1}) {
      if (item(row, column) == nullptr) setItem(row, column, new QTableWidgetItem);
      item(row, column)->setText(texts[column]);
    }
  }
}

void PropertyTable::enter() {
  // A value waits for its name.
  if (item(rowCount() - 1, 0)->text().isEmpty() && !item(rowCount() - 1, 1)->text().isEmpty()) return;
  std::string json;
  for (int row = 0; row < rowCount(); ++row) {
    const QString name = item(row, 0)->text().trimmed();
    if (!name.isEmpty())
      json += (json.empty() ? "" : ",") + json_of(name) + ":" + json_of(value_typed_as(item(row, 1)->text()));
  }
  chosen("{" + json + "}");
}

}  // namespace cardo::app
