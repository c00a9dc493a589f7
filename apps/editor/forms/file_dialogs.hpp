#pragma once

#include <QStringList>
#include <string_view>

class QDropEvent;
class QWidget;

namespace cardo::app {

/// The files that a setting takes, for a dialog.
QString filter_for(std::string_view key);

// The dialogs start in the folder that was last used, and give an empty name if they are cancelled.

QString ask_file_to_open(QWidget* parent, const QString& title, const QString& filter);
QStringList ask_files_to_open(QWidget* parent, const QString& title, const QString& filter);
/// The name is given the ending, and the user has agreed if it is taken.
QString ask_file_to_write(QWidget* parent, const QString& title, const QString& stem, const QString& ending);

/// None unless all are local files or folders.
QStringList dropped_files(const QDropEvent& event);
/// Empty unless it is one local file.
QString dropped_file(const QDropEvent& event);

}  // namespace cardo::app
