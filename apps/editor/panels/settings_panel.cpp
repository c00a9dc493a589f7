#include "panels/settings_panel.hpp"

#include <QPushButton>
#include <QScrollArea>
#include <QTabWidget>

#include "base/lists.hpp"
#include "document/settings/labels.hpp"
#include "document/settings/relevance.hpp"
#include "document/settings/values.hpp"
#include "formats/recipe/recipe_file.hpp"
#include "forms/icons.hpp"
#include "generate/settings/settings.hpp"
#include "session/text.hpp"

namespace cardo::app {
namespace {

struct Group {
  QString tab;
  QString title;
  bool is_open;
  std::vector<std::string_view> starts;  ///< A key goes to the group with its longest start.
};

const std::vector<Group>& groups() {
  static const std::vector<Group> kGroups{
      {"", "", true, {"seed", "size"}},
      {"Land", "Hills", true, {"terrain."}},
      {"Land",
       "Water",
       true,
       {"terrain.water", "terrain.sea", "terrain.river", "terrain.island", "terrain.lowland", "terrain.valley",
        "terrain.streams"}},
      {"Land",
       "Heights and erosion",
       true,
       {"terrain.curve", "terrain.max_height", "terrain.plateau", "terrain.hydraulic", "terrain.thermal",
        "terrain.talus"}},
      {"Land", "A real place", false, {"osm."}},
      {"Land", "The endless world", false, {"world."}},
      {"Land", "Biomes", false, {"biomes."}},
      {"Land", "Plants", false, {"vegetation."}},
      {"Districts", "Districts", true, {"districts."}},
      {"Districts", "Sites", true, {"sites."}},
      {"Districts", "Civic buildings", true, {"civic."}},
      {"Streets", "All streets", true, {"seeds.streets"}},
      {"Streets", "Local streets", true, {"streets."}},
      {"Streets",
       "Main roads",
       true,
       {"streets.main_roads", "streets.exits", "streets.ring_spacing", "streets.roundabouts"}},
      {"Streets", "Motorways, railways and trams", true, {"transport."}},
      {"Streets",
       "Your own roads and limits",
       false,
       {"streets.nodes", "streets.edges", "streets.map", "streets.boundary"}},
      {"Streets",
       "Junctions, walls and quality",
       false,
       {"streets.sharpest", "streets.corner", "streets.retaining", "streets.attempts", "streets.good_score"}},
      {"Streets", "Arterial cross-section", false, {"streets.arterial."}},
      {"Streets", "Collector cross-section", false, {"streets.collector."}},
      {"Streets", "Local cross-section", false, {"streets.local."}},
      {"Streets", "Residential cross-section", false, {"streets.residential."}},
      {"Lots", "Lots", true, {"lots.", "seeds.lots"}},
      {"Buildings", "Buildings", true, {"buildings.", "seeds.buildings"}},
      {"Buildings", "Painted skyline", true, {"buildings.height_", "buildings.gaps"}},
      {"Looks", "Time, season and wear", true, {"scene."}},
      {"Looks", "Traffic and people", true, {"streets.drive_on", "scene.traffic", "scene.people", "render.moment"}},
      {"Looks", "Sunlight", true, {"render.sun_"}},
      {"Looks", "Your own props", true, {"props."}}};
  return kGroups;
}

/// -1 for those of the export dialog.
int group_of(std::string_view key) {
  int best = -1;
  std::size_t longest = 0;
  for (int i = 0; i < count_of(groups()); ++i) {
    for (const std::string_view start : groups()[i].starts) {
      if (!key.starts_with(start) || start.size() <= longest) continue;
      longest = start.size();
      best = i;
    }
  }
  return best;
}

QVBoxLayout* add_tab(QTabWidget& tabs, const QString& name) {
  auto* scroller = new QScrollArea;
  scroller->setWidgetResizable(true);
  scroller->setFrameShape(QFrame::NoFrame);
  scroller->setWidget(new QWidget);
  tabs.addTab(scroller, name);
  auto* column = new QVBoxLayout(scroller->widget());
  column->setContentsMargins(6, 6, 4, 6);
  column->addStretch(1);
  return column;
}

}  // namespace

SettingsPanel::SettingsPanel(Session& session, const std::function<void()>& choose_preset)
    : session_(&session),
      default_settings_(settings_of(defaults_)),
      preset_(new QPushButton),
      help_(new HelpPane(session)) {
  preset_->setObjectName("preset");
  preset_->setIconSize({64, 36});
  preset_->setStyleSheet("QPushButton { text-align: left; padding: 3px; }");
  preset_->setToolTip("Take the settings of another preset. The seed and your edits stay.");
  connect(preset_, &QPushButton::clicked, this, choose_preset);
  top_ = new Form(source_for(0));
  auto* tabs = new QTabWidget;
  tabs->setDocumentMode(true);
  QVBoxLayout* page = nullptr;
  for (int i = 1; i < count_of(groups()); ++i) {
    const Group& group = groups()[i];
    if (page == nullptr || group.tab != groups()[i - 1].tab) page = add_tab(*tabs, group.tab);
    page->insertWidget(page->count() - 1,
                       sections_.emplace_back(new Section(group.title, source_for(i), group.is_open)));
  }
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(4, 4, 0, 0);
  column->addWidget(preset_);
  column->addWidget(top_);
  column->addWidget(tabs, 1);
  column->addWidget(help_);
  connections_ += session.settings_changed.listen([this] { refresh(); });
  setEnabled(false);
}

FormSource SettingsPanel::source_for(int group) {
  const auto commit = [this](const Setting& setting, Gesture gesture) {
    session_->commit_settings(title_of(setting.key), gesture);
  };
  return {.settings =
              [this, group] {
                std::vector<Setting> settings = settings_of(session_->settings());
                std::erase_if(settings, [&](const Setting& setting) { return group_of(setting.key) != group; });
                return settings;
              },
          .changed = commit,
          .is_shown =
              [this](const Setting& setting, const std::vector<Setting>& /*all*/) {
                return is_relevant(setting.key, session_->settings());
              },
          .is_changed =
              [this](const Setting& setting) {
                return value_text(setting) != value_text(find_setting(default_settings_, setting.key));
              },
          .reset =
              [this, commit](const Setting& setting) {
                copy_value(find_setting(default_settings_, setting.key), setting);
                commit(setting, 0);
              },
          .pointed_at = [this](const Setting& setting) { help_->explain(setting); }};
}

void SettingsPanel::refresh() {
  const Recipe& recipe = session_->settings();
  defaults_ = defaults_of(recipe);
  defaults_.terrain.template_name = preset_recipe(recipe.preset).terrain.template_name;
  preset_->setText(recipe.has_town() ? " Preset: " + qt(label_of(recipe.preset)) : " Bare land, with no preset's town");
  preset_->setIcon(recipe.has_town() ? picture_of("preset", qt(recipe.preset)) : icon_of("flatten"));
  top_->refresh();
  for (Section* section : sections_) section->refresh();
  setEnabled(true);
}

}  // namespace cardo::app
