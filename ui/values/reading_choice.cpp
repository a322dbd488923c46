#include "ui/values/reading_choice.h"

#include "ui/widgets/controls.h"
#include "ui/widgets/layout.h"

#include <QAbstractItemView>

namespace keyscope::ui {
namespace {

/// The layer box lists the compressions, then Base64, and last any chain that was found.
constexpr int base64Index = knownCompressions;
constexpr int chainIndex = base64Index + 1;

/// Makes a box as wide as what it shows, and not as the longest that it could show.
void fitToCurrent(QComboBox* box) {
    box->setFixedWidth(std::min(220, box->fontMetrics().horizontalAdvance(box->currentText()) + 38));
}

} // namespace

ReadingChoice::ReadingChoice(const Bytes& name, QObject* parent)
    : QObject(parent), m_format(makeComboBox(Bytes(name + "Format").constData())),
      m_layers(makeComboBox(Bytes(name + "Compression").constData())) {
    for (int format = 0; format < knownFormats; ++format)
        m_format->addItem(formatName(static_cast<Format>(format)));
    static const QStringList encodings = legacyEncodings();
    for (const QString& encoding : encodings)
        m_format->addItem(tr("Text in %1").arg(encoding), encoding);
    m_layers->addItem(tr("As stored"));
    for (int compression = 1; compression < knownCompressions; ++compression)
        m_layers->addItem(compressionName(static_cast<Compression>(compression)));
    m_layers->addItem(layerName(Wrapping::Base64));
    m_format->setAccessibleName(tr("View"));
    m_layers->setAccessibleName(tr("Compression and other layers"));
    m_layers->setToolTip(
        tr("The compression and other layers around the value, outermost first. Saving puts them back."));
    for (QComboBox* box : {m_format, m_layers}) {
        setRole(box, "quiet");
        box->setMaxVisibleItems(20);
        box->view()->setMinimumWidth(200);
    }

    connect(m_format, &QComboBox::activated, this, [this] {
        m_reading.format = format();
        m_reading.encoding = m_format->currentData().toString();
        emit chosen();
    });
    connect(m_layers, &QComboBox::activated, this, [this](int index) {
        forget();
        if (index == base64Index)
            m_reading.layer = Wrapping::Base64;
        else if (index < base64Index)
            m_reading.layer = static_cast<Compression>(index);
        emit chosen();
    });
}

Format ReadingChoice::format() const {
    return m_format->currentIndex() < knownFormats ? static_cast<Format>(m_format->currentIndex())
                                                   : Format::Text;
}

void ReadingChoice::forget() {
    m_reading = m_isRestricted ? Reading{Compression::None, Format::Json} : Reading{.rule = m_reading.rule};
}

void ReadingChoice::restrictToJson() {
    m_isRestricted = true;
    forget();
    while (m_format->count() > int(Format::Json) + 1)
        m_format->removeItem(m_format->count() - 1);
}

void ReadingChoice::showFormat(Format format, const QString& encoding) {
    m_format->setCurrentIndex(encoding.isEmpty() ? int(format) : m_format->findData(encoding));
    fitToCurrent(m_format);
}

void ReadingChoice::showLayers(const Decoded& decoded) {
    const Layer outermost = decoded.layers.empty() ? Layer(Compression::None) : decoded.layers.front().layer;
    int index =
        std::holds_alternative<Compression>(outermost) ? int(std::get<Compression>(outermost)) : base64Index;
    if (decoded.layers.size() > 1 || outermost == Layer(Wrapping::JsonString)) {
        index = chainIndex;
        if (m_layers->count() == chainIndex)
            m_layers->addItem({});
        m_layers->setItemText(chainIndex, decoded.layerNames().join(" › "));
    }
    m_layers->setCurrentIndex(index);
    setRole(m_layers, index > 0 ? "active" : "quiet");
    fitToCurrent(m_layers);
}

} // namespace keyscope::ui
