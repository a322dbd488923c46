#pragma once

#include "engine/base/result.h"
#include <QTemporaryFile>

namespace keyscope::cli {

/// A file that the user has named. Readers go through it more than once, which a pipe does not allow, so
/// standard input and other pipes are copied to a temporary file that lasts as long as this.
class RereadableInput {
public:
    explicit RereadableInput(QString given) : m_given(std::move(given)) {}

    Status prepare();
    QString path() const { return m_spool.isOpen() ? m_spool.fileName() : m_given; }
    /// Without its folder.
    QString name() const;
    /// The same error, about the input and not about its copy.
    Error explain(Error error) const;

private:
    QString m_given;
    QTemporaryFile m_spool;
};

} // namespace keyscope::cli
