#include "forms/records_control.hpp"

#include <QLabel>
#include <QPushButton>

#include "document/settings/relevance.hpp"
#include "document/settings/values.hpp"
#include "forms/icons.hpp"
#include "forms/section.hpp"
#include "session/text.hpp"

namespace cardo::app {
namespace {

class RecordsControl : public Control {
 public:
  RecordsControl(FormSource owner, std::string key) : owner_(std::move(owner)), key_(std::move(key)) {
    auto* column = new QVBoxLayout;
    auto* add = new QPushButton(icon_of("add"), "Add");
    add->setFlat(true);
    column->setSpacing(2);
    column->addLayout(records_);
    column->addWidget(rest_);
    column->addWidget(add, 0, Qt::AlignLeft);
    row().addSpacing(8);
    row().addLayout(column);
    connect(add, &QPushButton::clicked, this, [this] {
      if (const std::optional<Setting> list = owner_.find(key_)) chosen(with_another_record(*list), 0);
    });
  }

  bool is_wide() const override { return true; }

  void display(const Setting& setting) override {
    constexpr std::size_t kMostShown = 64;
    const RecordList& list = *std::get<std::shared_ptr<RecordList>>(setting.field);
    const std::size_t shown = std::min(list.size(), kMostShown);
    for (; sections_.size() > shown; sections_.pop_back()) {
      sections_.back()->hide();
      sections_.back()->deleteLater();
    }
    const bool is_new = has_shown_ && shown == sections_.size() + 1;
    while (sections_.size() < shown) add_section(sections_.size(), is_new);
    has_shown_ = true;
    for (std::size_t i = 0; i < shown; ++i) {
      sections_[i]->set_title(
          QString("%1. %2").arg(i + 1).arg(qt(value_text(list.fields(i)[0])).remove('"').section('/', -1)));
      sections_[i]->refresh();
    }
    rest_->setText(QString("The recipe has %1 more.").arg(list.size() - shown));
    rest_->setVisible(list.size() > shown);
  }

 private:
  /// Null if it has no such record.
  std::shared_ptr<RecordList> list_with(std::size_t index) const {
    const std::optional<Setting> setting = owner_.find(key_);
    const auto list = setting ? std::get<std::shared_ptr<RecordList>>(setting->field) : nullptr;
    return list && index < list->size() ? list : nullptr;
  }

  FormSource source_of(std::size_t index) {
    return {
        .settings = [=, this] { return list_with(index) ? list_with(index)->fields(index) : std::vector<Setting>(); },
        .changed =
            [=, this](const Setting& field, Gesture gesture) {
              mark_given(list_with(index)->given(index), field.key);
              if (const std::optional<Setting> list = owner_.find(key_)) chosen(value_text(*list), gesture);
            },
        .is_shown = [](const Setting& field,
                       const std::vector<Setting>& all) { return is_relevant_in_record(field.key, all); },
        .is_changed =
            [=, this](const Setting& field) {
              return std::ranges::count(list_with(index)->given(index), field.key) > 0;
            },
        .reset =
            [=, this](const Setting& field) {
              std::erase(list_with(index)->given(index), field.key);
              if (const std::optional<Setting> list = owner_.find(key_)) chosen(value_text(*list), 0);
            },
        .pointed_at = owner_.pointed_at};
  }

  void add_section(std::size_t index, bool is_open) {
    auto* section = new Section({}, source_of(index), is_open);
    section->add_button(icon_button("close", "Remove", [=, this] {
      const std::optional<Setting> list = owner_.find(key_);
      if (list && list_with(index)) chosen(without_record(*list, index), 0);
    }));
    records_->addWidget(section);
    sections_.push_back(section);
  }

  FormSource owner_;
  std::string key_;
  QVBoxLayout* records_ = new QVBoxLayout;
  QLabel* rest_ = new QLabel;
  std::vector<Section*> sections_;
  bool has_shown_ = false;
};

}  // namespace

Control* records_control(const FormSource& owner, const std::string& key) { return new RecordsControl(owner, key); }

}  // namespace cardo::app
