#pragma once

#include "engine/base/result.h"

#include <QDateTime>

#include <vector>

namespace keyscope {

struct Change {
    QDateTime time;
    QString source;
    /// -1 for a change that is not about one database.
    int database = -1;
    QString text;
    QString trashId;
};

/// What Keyscope has changed, where and when: changes.log, which nothing purges. Both functions wait for the
/// disk.
class ChangeLog {
public:
    explicit ChangeLog(QString home) : m_home(std::move(home)) {}

    Status append(const Change& change) const;
    /// The changes in the last two megabytes, newest first.
    std::vector<Change> latest() const;

private:
    QString path() const { return m_home + "/changes.log"; }

    QString m_home;
};

} // namespace keyscope
