// Room for large arrays.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

namespace vericone {
inline namespace base {

/// Asks the system for large pages under these bytes, if they are many.
void prefer_large_pages(void* start, std::size_t bytes);

/// After that, if every one of the bytes is about to be written.
void expect_all_used(void* start, std::size_t bytes);

/// With small pages, first touching a large array takes longer than computing what goes in it.
template <class T>
void reserve_large(std::vector<T>& items, std::size_t count) {
  if (count <= items.capacity()) return;
  std::vector<T> larger;
  larger.reserve(count);
  prefer_large_pages(larger.data(), count * sizeof(T));
  larger.assign(items.begin(), items.end());
  items.swap(larger);
}

template <class T>
void resize_large(std::vector<T>& items, std::size_t count) {
  if (count > items.capacity()) {
    reserve_large(items, count);
    expect_all_used(items.data(), count * sizeof(T));
  }
  items.resize(count);
}

/// For an array that is about to be filled out of order, and need not be cleared first.
template <class T>
class Uninitialized {
 public:
  explicit Uninitialized(std::size_t count = 0)
      : items_(std::make_unique_for_overwrite<Items>(count)) {
    prefer_large_pages(items_.get(), count * sizeof(T));
    expect_all_used(items_.get(), count * sizeof(T));
  }
  T* data() const { return items_.get(); }

 private:
  using Items = T[];  // NOLINT(*-avoid-c-arrays): a vector would clear it.
  std::unique_ptr<Items> items_;
};

template <class T>
std::vector<T> zeros(std::size_t count) {
  std::vector<T> items;
  resize_large(items, count);
  return items;
}

}  // namespace base
}  // namespace vericone
