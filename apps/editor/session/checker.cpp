#include "session/checker.hpp"

#include "edit/reports.hpp"
#include "generate/check.hpp"
#include "session/text.hpp"

namespace cardo::app {
namespace {

std::vector<Problem> problems_of(const Status& status, Context& context) {
  const City& city = status.snapshot->city();
  std::vector<Problem> problems;
  for (const Fault& fault : check(city, context)) problems.push_back({sentence(qt(fault.kind)), fault.at});
  for (const EditWarning& warning : edit_warnings(city)) problems.push_back({qt(warning.text) + ".", warning.at});
  for (const std::string& warning : status.warnings) problems.push_back({sentence(qt(warning))});
  return problems;
}

}  // namespace

Checker::Checker(Workspace& workspace) : workspace_(&workspace) {
  calm_.setSingleShot(true);
  calm_.setInterval(700);
  QObject::connect(&calm_, &QTimer::timeout, [this] { start(); });
  connections_ +=
      workspace.session.city_changed.listen([this](const SharedSnapshot& /*before*/, const Staleness& /*staleness*/) {
        worker_.cancel();
        calm_.start();
      });
}

void Checker::start() {
  worker_.run([this, status = workspace_->session.status()](const std::atomic<bool>& stop) -> Worker::Finish {
    Context context(1, until(stop));
    return [this, problems = problems_of(status, context)] {
      workspace_->problems = problems;
      workspace_->problems_changed();
    };
  });
}

}  // namespace cardo::app
