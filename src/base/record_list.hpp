#pragma once

#include "base/setting.hpp"

namespace cardo {

/// Declares a list of records. A record has a member `given`, and `declare` binds its other members.
template <typename Record>
std::shared_ptr<RecordList> records_of(std::vector<Record>& list, std::vector<Setting> (*declare)(Record&)) {
  class Bound : public RecordList {
   public:
    Bound(std::vector<Record>& records, std::vector<Setting> (*bind)(Record&)) : list_(&records), declare_(bind) {}

    std::size_t size() const override { return list_->size(); }
    void reset(std::size_t count) override { list_->assign(count, Record{}); }
    std::vector<Setting> fields(std::size_t index) const override { return declare_((*list_)[index]); }
    std::vector<std::string>& given(std::size_t index) const override { return (*list_)[index].given; }
    void copy_from(const RecordList& other) override { *list_ = *static_cast<const Bound&>(other).list_; }

   private:
    std::vector<Record>* list_;
    std::vector<Setting> (*declare_)(Record&);
  };
  return std::make_shared<Bound>(list, declare);
}

}  // namespace cardo
