//! The page's files, which are built into the program.

use crate::reply::{self, Reply};

macro_rules! files {
    ($($route:literal),* $(,)?) => {
        &[$(($route, include_str!(concat!("../page", $route)))),*]
    };
}

const FILES: &[(&str, &str)] = files![
    "/index.html",
    "/icon.svg",
    "/style/base.css",
    "/style/form.css",
    "/style/run.css",
    "/main.js",
    "/dom.js",
    "/server.js",
    "/words.js",
    "/form/draft.js",
    "/form/errors.js",
    "/form/examples.js",
    "/form/fields.js",
    "/form/form.js",
    "/form/more.js",
    "/form/parts.js",
    "/form/request.js",
    "/form/stock.js",
    "/run/downloads.js",
    "/run/follow.js",
    "/run/patterns.js",
    "/run/plot.js",
    "/run/report.js",
    "/picture/container.js",
    "/picture/gestures.js",
    "/picture/paint.js",
    "/picture/painter.js",
    "/picture/scene.js",
    "/picture/surface.js",
    "/picture/viewer.js",
];

pub(crate) fn find(route: &str) -> Option<Reply> {
    let route = if route == "/" { "/index.html" } else { route };
    let (_, text) = FILES.iter().find(|(own, _)| *own == route)?;
    let media_type = match route.rsplit('.').next()? {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "svg" => "image/svg+xml",
        _ => "text/javascript; charset=utf-8",
    };
    Some(reply::bytes(media_type, *text))
}
