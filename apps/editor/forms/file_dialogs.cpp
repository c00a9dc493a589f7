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

QString filter_for(std::string_view key) {
  if (key == "osm.file")
    return "Maps (*.osm *.pbf *.geojson *.geojsonl *.geojsons *.json *.shp *.gpkg *.fgb *.bz2 *.gz *.zip)";
  if (key == "terrain.file") {
    return "Elevation (*.png *.tif *.tiff *.exr *.asc *.hgt *.raw *.r8 *.r16 *.r32 *.xyz *.vrt *.img *.bil *.flt *.dem "
           "*.dt? *.gpkg *.gz *.zip *.jpg *.jpeg *.pgm *.ppm *.pam)";
  }
  if (key == "scene.fonts") return "Fonts (*.ttf *.otf *.ttc *.woff *.woff2)";
  if (key.ends_with("kit")) return "Kits and models (*.json *.glb *.gltf *.obj *.fbx)";
  return key == "model" ? "Models (*.glb *.gltf *.obj *.fbx *.mesh.json)"
                        : "Pictures (*.png *.jpg *.jpeg *.pgm *.ppm *.pam)";
}

QString ask_file_to_open(QWidget* parent, const QString& title, const QString& filter) {
  return remembered(QFileDialog::getOpenFileName(parent, title, last_folder(), filter + ";;All files (*)"));
}

QStringList ask_files_to_open(QWidget* parent, const QString& title, const QString& filter) {
  QStringList files = QFileDialog::getOpenFileNames(parent, title, last_folder(), filter + ";;All files (*)");
  remembered(files.value(0));
  return files;
}

QString ask_file_to_write(QWidget* parent, const QString& title, const QString& stem, const QString& ending) {
  QString file = QFileDialog::getSaveFileName(parent, title, QDir(last_folder()).filePath(stem + ending), "*" + ending);
  if (file.isEmpty() || file.endsWith(ending, Qt::CaseInsensitive)) return remembered(file);
  file += ending;
  const QString question = QFileInfo(file).fileName() + " is already there. Replace it?";
  return QFile::exists(file) && QMessageBox::question(parent, title, question) != QMessageBox::Yes ? ""
                                                                                                   : remembered(file);
}

QStringList dropped_files(const QDropEvent& event) {
  QStringList files;
  for (const QUrl& url : event.mimeData()->urls()) files.push_back(url.toLocalFile());
  return files.contains("") ? QStringList() : files;
}

QString dropped_file(const QDropEvent& event) {
  const QStringList files = dropped_files(event);
  return files.size() == 1 ? files[0] : "";
}

}  // namespace cardo::app
