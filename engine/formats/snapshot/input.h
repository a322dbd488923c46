#pragma once

#include "engine/base/bytes.h"
#include "engine/base/result.h"

#include <QtEndian>

#include <functional>
#include <string>

class QIODevice;

namespace keyscope::snapshot {

/// Thrown by readers and their visitors to end a read. The public readers catch it and return it.
struct Stop {
    enum class Cause { Cut, Damaged, Unsupported, Unreadable, Cancelled };

    Cause cause = Cause::Damaged;
    /// A clause, such as "the checksum is wrong".
    QString reason;
    /// Where the record or command that could not be read begins.
    quint64 offset = 0;
};

[[noreturn]] void damaged(const QString& reason);

/// Bytes to read in order. From a file it holds only a window, as large as the largest piece taken.
class Input {
public:
    explicit Input(ByteView bytes) : m_size(bytes.size()), m_window(bytes) {}
    /// `size` is how much the file will give.
    Input(QIODevice& file, quint64 size) : m_file(&file), m_size(size) {}
    Input(const Input&) = delete;
    Input& operator=(const Input&) = delete;

    /// Called after each read from the file. It may throw a Stop.
    std::function<void()> onProgress;

    quint64 offset() const { return m_windowOffset + m_position; }
    quint64 remaining() const { return m_size - offset(); }
    /// Stops unless that many bytes are left. Call it before trusting a count.
    void require(quint64 count) const;

    /// The view is valid until the next call.
    ByteView take(quint64 count) {
        if (count > m_window.size() - m_position)
            refill(count);
        const ByteView bytes(m_window.data() + m_position, count);
        m_position += count;
        if (m_recording)
            m_recording->append(bytes);
        return bytes;
    }
    /// The next `count` bytes, or all that is left.
    ByteView peek(quint64 count);

    quint8 byte() { return static_cast<quint8>(take(1)[0]); }
    template <typename T>
    T little() {
        return qFromLittleEndian<T>(take(sizeof(T)).data());
    }
    template <typename T>
    T big() {
        return qFromBigEndian<T>(take(sizeof(T)).data());
    }

    /// CRC-64 of all that was taken.
    quint64 checksum();
    void restartChecksum() {
        m_summed = m_position;
        m_checksum = 0;
    }
    /// Appends what is taken from now on to `copy`, until it is called with null.
    void record(std::string* copy) { m_recording = copy; }

private:
    void refill(quint64 count);

    QIODevice* m_file = nullptr;
    quint64 m_size = 0;
    std::string m_buffer;
    ByteView m_window;
    quint64 m_windowOffset = 0;
    size_t m_position = 0;
    size_t m_summed = 0;
    quint64 m_checksum = 0;
    std::string* m_recording = nullptr;
};

} // namespace keyscope::snapshot
