#pragma once

#include "engine/base/bytes.h"
#include "engine/base/result.h"

#include <QFile>

namespace keyscope {

/// In place of a path: standard input or output.
constexpr const char* standardStream = "-";

/// A file for the user, written as a stream. Until commit() nothing is under its name but what was there
/// before. It is for its owner only, since it holds a server's data. All of it waits for the disk.
class OutputFile {
public:
    explicit OutputFile(QString path) : m_path(std::move(path)) {}

    /// Starts over if it is open already.
    Status open();
    Status write(ByteView bytes);
    Status commit() { return commitAs(m_path); }
    /// Leaves the file that was there as it is, and puts this one under another name in the same folder.
    Status commitAs(const QString& path);
    qint64 size() const { return m_size; }

private:
    QString shownPath() const;

    QString m_path;
    std::unique_ptr<QFile> m_file;
    qint64 m_size = 0;
};

Status writeOutputFile(const QString& path, const Bytes& content);

} // namespace keyscope
