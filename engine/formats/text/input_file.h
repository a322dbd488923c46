#pragma once

#include "engine/formats/text/packing.h"
#include <QFile>
#include <QIODevice>
#include <QString>
#include <memory>

namespace keyscope {

/// A user's file, read from start to end. One in gzip or zstd is expanded on the way, up to
/// largestUnpacked(). After a failed read, errorString() is a clause that says why. All of it waits for the
/// disk.
class InputFile : public QIODevice {
public:
    /// `largest` is a further limit on how far it may expand.
    explicit InputFile(const QString& path, qint64 largest = std::numeric_limits<qint64>::max())
        : m_file(path), m_largest(largest) {}

    /// Errors name the file.
    Status openToRead();
    bool isPacked() const { return m_unpacker != nullptr; }
    /// Whether a read has failed only because the compressed data ends early. What came before is sound.
    bool isCut() const { return m_isCut; }
    /// How far the reading has come in the file as it is stored.
    qint64 storedPosition() const { return m_file.pos(); }
    qint64 storedSize() const { return m_file.size(); }

    bool isSequential() const override { return true; }

protected:
    qint64 readData(char* data, qint64 size) override;
    qint64 writeData(const char* /*data*/, qint64 /*size*/) override { return -1; }

private:
    /// Returns false at the end, and after a failure.
    bool unpackMore();
    bool fail(const QString& reason);

    QFile m_file;
    qint64 m_largest;
    std::unique_ptr<StreamCoder> m_unpacker;
    Bytes m_stored;
    ByteView m_unused;
    std::string m_unpacked;
    size_t m_given = 0;
    qint64 m_total = 0;
    bool m_hasFailed = false;
    bool m_isCut = false;
};

/// The first bytes of a file's content. An archive that cannot be read is an error.
Result<Bytes> readFileStart(const QString& path, qint64 size);

} // namespace keyscope
