#pragma once

#include <QObject>

#include <vector>

namespace keyscope::test {

/// Collects, on the test's thread, what a signal carries.
template <typename T>
class Heard : public std::vector<T> {
public:
    template <typename Sender, typename Signal>
    Heard(const Sender& sender, Signal signal) {
        QObject::connect(&sender, signal, &m_receiver, [this](const T& value) { this->push_back(value); });
    }

private:
    QObject m_receiver;
};

} // namespace keyscope::test
