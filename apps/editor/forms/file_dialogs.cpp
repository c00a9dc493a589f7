#include "forms/file_dialogs.hpp"

#include <QDropEvent>
#include <QFileDialog>
#include <QMessageBox>
#include <QMimeData>
#include <QSettings>

namespace cardo::app {
namespace {

QString last_folder() { return QSettings().value("folder", QDir::currentPath()).toString(); }

QString remembered(QString file) {
  if (!file.isEmpty()) QSettings().setValue("folder", QFileInfo(file).absolutePath());
  return file;
}

}  // namespace

QString ask_file_to_open(QWidget* parent, const QString& title, const QString& filter) {
  return remembered(QFileDialog::getOpenFileName(parent, title, last_folder(), filter + ";;All files (*)"));
}

QString ask_file_to_write(QWidget* parent, const QString& title, const QString& stem, const QString& ending) {
  QString file = QFileDialog::getSaveFileName(parent, title, QDir(last_folder()).filePath(stem + ending), "*" + ending);
  if (file.isEmpty() || file.endsWith(ending, Qt::CaseInsensitive)) return remembered(file);
  file += ending;
  const QString question = QFileInfo(file).fileName() + " is already there. Replace it?";
  return QFile::exists(file) && QMessageBox::question(parent, title, question) != QMessageBox::Yes ? ""
                                                                                                   : remembered(file);
}

QString dropped_file(const QDropEvent& event) {
  const QList<QUrl> urls = event.mimeData()->urls();
  return urls.size() == 1 ? urls[0].toLocalFile() : "";
}

}  // namespace cardo::app
