// Storage for arrays that can be as large as the input.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <new>
#include <type_traits>
#include <utility>

namespace siding::detail {

/// Unlike a vector it leaves new items unset, and resizes in place where the allocator can. So
/// spare room costs no memory, and growing needs no second copy.
template <class Item>
class Buffer {
    static_assert(std::is_trivially_copyable_v<Item>);

public:
    Buffer() = default;
    Buffer(Buffer&& other) noexcept { swap(other); }
    Buffer& operator=(Buffer&& other) noexcept {
        swap(other);
        return *this;
    }
    Buffer(const Buffer&) = delete;
    Buffer& operator=(const Buffer&) = delete;
    ~Buffer() { std::free(items_); }

    [[nodiscard]] Item* data() const { return items_; }
    [[nodiscard]] std::size_t size() const { return size_; }
    Item& operator[](std::size_t index) const { return items_[index]; }

    void resize(std::size_t size) {
        void* const resized = std::realloc(items_, std::max<std::size_t>(size, 1) * sizeof(Item));
        if (resized == nullptr) {
#ifdef __cpp_exceptions
            throw std::bad_alloc{};
#else
            std::abort();
#endif
        }
        items_ = static_cast<Item*>(resized);
        size_ = size;
    }

    /// Makes room for at least so many, in amortised constant time for each.
    void grow_to(std::size_t size) {
        if (size > size_) {
            resize(size + (size / 4));
        }
    }

private:
    void swap(Buffer& other) noexcept {
        std::swap(items_, other.items_);
        std::swap(size_, other.size_);
    }

    Item* items_ = nullptr;
    std::size_t size_ = 0;
};

/// A list in a Buffer: what a vector is, but for the copy at each growth.
template <class Item>
class Growable {
public:
    [[nodiscard]] Item* begin() const { return buffer_.data(); }
    [[nodiscard]] Item* end() const { return begin() + size_; }
    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] bool empty() const { return size_ == 0; }
    Item& operator[](std::size_t index) const { return buffer_[index]; }
    [[nodiscard]] Item& back() const { return buffer_[size_ - 1]; }

    void push_back(Item item) {
        buffer_.grow_to(size_ + 1);
        buffer_[size_++] = item;
    }
    void pop_back() { --size_; }
    void clear() { size_ = 0; }

private:
    Buffer<Item> buffer_;
    std::size_t size_ = 0;
};

}  // namespace siding::detail
