#pragma once

#include <span>
#include <utility>
#include <vector>

#include "kernels/backend.hpp"

namespace biela::kernels {

/// An array in a back end's memory. It starts as zeros.
template <class T>
class Buffer {
public:
    Buffer() = default;
    Buffer(Backend& backend, Offset size)
        : backend_(&backend), size_(size), data_(static_cast<T*>(backend.allocate(bytes()))) {}
    Buffer(Backend& backend, const std::vector<T>& values) : Buffer(backend, std::ssize(values)) { write(0, values); }
    Buffer(Buffer&& other) noexcept { swap(other); }
    Buffer& operator=(Buffer&& other) noexcept {
        Buffer(std::move(other)).swap(*this);
        return *this;
    }
    ~Buffer() {
        if (data_ != nullptr) {
            backend_->release(data_, bytes());
        }
    }

    void swap(Buffer& other) noexcept {
        std::swap(backend_, other.backend_);
        std::swap(size_, other.size_);
        std::swap(data_, other.data_);
    }

    T* data() const { return data_; }
    Offset size() const { return size_; }
    Backend& backend() const { return *backend_; }

    void clear() { backend_->clear(data_, bytes()); }
    void write(Offset first, std::span<const T> values) {
        backend_->upload(data_ + first, values.data(), values.size_bytes());
    }
    void read(Offset first, std::span<T> values) const {
        backend_->download(values.data(), data_ + first, values.size_bytes());
    }
    std::vector<T> to_host() const {
        std::vector<T> values(size_);
        read(0, values);
        return values;
    }

private:
    std::size_t bytes() const { return size_ * sizeof(T); }

    Backend* backend_ = nullptr;
    Offset size_ = 0;
    T* data_ = nullptr;
};

/// A buffer as the host can read it, copied only if it must be.
template <class T>
class HostView {
public:
    explicit HostView(const Buffer<T>& buffer)
        : copy_(buffer.backend().shares_host_memory() ? std::vector<T>() : buffer.to_host()),
          data_(copy_.empty() ? buffer.data() : copy_.data()) {}
    HostView(const HostView&) = delete;
    HostView& operator=(const HostView&) = delete;

    const T* data() const { return data_; }
    const T& operator[](Offset i) const { return data_[i]; }

private:
    std::vector<T> copy_;
    const T* data_;
};

/// Lets a back end write a host array of zeros, through a copy only if it must. `fetch` completes the writing.
template <class T>
class HostTarget {
public:
    HostTarget(Backend& backend, std::span<T> host)
        : host_(host), copy_(backend.shares_host_memory() ? Buffer<T>() : Buffer<T>(backend, std::ssize(host))) {}

    T* data() const { return copy_.data() != nullptr ? copy_.data() : host_.data(); }
    void fetch() const {
        if (copy_.data() != nullptr) {
            copy_.read(0, host_);
        }
    }

private:
    std::span<T> host_;
    Buffer<T> copy_;
};

}  // namespace biela::kernels
