#include "window/messages.hpp"

#include <QHBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QStatusBar>
#include <QTimer>

#include <QFile>
#include <QRegularExpression>
#include <QTextStream>
#include "document/settings/labels.hpp"
#include "forms/icons.hpp"
#include "session/text.hpp"
#include "session/tied_connections.hpp"

namespace cardo::app {
namespace {

/// If a complaint is of a line in a style, that line and its neighbours, as rich text.
QString lines_meant_by(const QString& complaint) {
  // The last one that it names is the innermost of those that include each other.
  const QRegularExpressionMatch match =
      QRegularExpression(R"(^(?:.*line \d+: )?(.*?\.style), line (\d+))").match(complaint);
  QFile file(match.captured(1));
  if (!match.hasMatch() || !file.open(QFile::ReadOnly)) return {};
  const QStringList lines = QTextStream(&file).readAll().split(QRegularExpression("\r\n?|\n"));
  const int wrong = match.captured(2).toInt();
  QString text;
  for (int line = std::max(1, wrong - 1); line <= std::min<qsizetype>(wrong + 1, lines.size()); ++line) {
    const QString row =
        QString("%1  %2\n").arg(QString::number(line).rightJustified(4), lines[line - 1].left(120).toHtmlEscaped());
    text += line == wrong ? "<b>▸" + row + "</b>" : " " + row;
  }
  return "<pre style='white-space: pre-wrap'>" + text + "</pre>";
}

}  // namespace

QWidget* failure_banner(Session& session) {
  auto* banner = new QFrame;
  banner->setObjectName("banner");
  banner->setStyleSheet("#banner { background: #8c2a25; }");
  auto* words = new QLabel;
  words->setWordWrap(true);
  words->setTextFormat(Qt::RichText);
  words->setTextInteractionFlags(Qt::TextSelectableByMouse);
  auto* row = new QHBoxLayout(banner);
  row->addWidget(words, 1);
  row->addWidget(icon_button("close", "Close", [banner] { banner->hide(); }), 0, Qt::AlignTop);
  banner->hide();
  Connections& connections = connections_tied_to(*banner);
  connections += session.failed.listen([=](const QString& what, const QString& why) {
    words->setText("<b>" + what.toHtmlEscaped() + "</b> " + why.toHtmlEscaped() + lines_meant_by(why));
    banner->show();
  });
  connections += session.succeeded.listen([=](const QString& /*what*/) { banner->hide(); });
  connections += session.city_changed.listen([=](const SharedSnapshot& before, const Staleness& /*staleness*/) {
    if (before) banner->hide();
  });
  return banner;
}

QLabel* fill_status_bar(QStatusBar& bar, Session& session) {
  auto* hint = new QLabel;
  hint->setObjectName("hint");
  hint->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  auto* progress = new QProgressBar;
  progress->setFixedSize(220, bar.fontMetrics().height() + 4);
  auto* cancel = new QToolButton;
  cancel->setObjectName("cancel");
  cancel->setText("Cancel");
  cancel->setFixedHeight(progress->height());
  QObject::connect(cancel, &QToolButton::clicked, [&session] { session.cancel(); });
  bar.setMinimumHeight(progress->height() + 8);
  bar.addWidget(hint, 1);
  bar.addPermanentWidget(progress);
  bar.addPermanentWidget(cancel);

  // The bar follows a clock, since it repaints the window at each change. Quick work never shows it.
  auto* ticks = new QTimer(&bar);
  ticks->setInterval(200);
  const auto latest = std::make_shared<std::pair<QString, double>>();
  const auto show_progress = [=](bool shown) {
    progress->setVisible(shown);
    cancel->setVisible(shown);
  };
  show_progress(false);
  QObject::connect(ticks, &QTimer::timeout, [=] {
    progress->setFormat(qt(label_of(latest->first.toStdString())) + " %p%");
    progress->setValue(static_cast<int>(100 * latest->second));
    show_progress(true);
  });
  Connections& connections = connections_tied_to(bar);
  connections += session.status_changed.listen([=, &session] {
    if (!session.is_busy()) {
      ticks->stop();
      show_progress(false);
      *latest = {};
    } else if (!ticks->isActive()) {
      ticks->start();
    }
  });
  connections += session.progressed.listen([=](const QString& stage, double done) { *latest = {stage, done}; });
  connections += session.succeeded.listen([&bar](const QString& what) { bar.showMessage(what, 5000); });
  return hint;
}

}  // namespace cardo::app
