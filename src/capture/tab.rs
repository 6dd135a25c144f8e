//! One tab: loading a page, waiting for it, and having it recorded.

use std::time::Duration;

use serde_json::{Value, json};

use super::CaptureError;
use super::devtools::Browser;

/// Runs before the page's scripts, which may take the name `chrome`. Chromium adds the recorder to
/// this object afterwards.
const KEEP_CHROME: &str =
    "Object.defineProperty(globalThis, 'muskv chrome', {value: globalThis.chrome ??= {}})";
/// A new frame has a recorder even if the page's scripts were off when it loaded.
const PRINT: &str = "folder => {
    const own = this['muskv chrome']?.gpuBenchmarking;
    const frame = own ? null : document.documentElement.appendChild(
        document.createElementNS('http://www.w3.org/1999/xhtml', 'iframe'));
    const recorder = own ?? frame.contentWindow.chrome?.gpuBenchmarking;
    recorder?.printToSkPicture(folder);
    frame?.remove();
    return !!recorder;
}";

pub struct Tab {
    pub browser: Browser,
}

impl Tab {
    pub fn open(mut browser: Browser, (width, height): (u32, u32)) -> Result<Self, CaptureError> {
        browser.open_tab()?;
        let metrics =
            json!({"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false});
        browser.call("Emulation.setDeviceMetricsOverride", metrics)?;
        browser.call("Page.enable", json!({}))?;
        browser.call("Page.addScriptToEvaluateOnNewDocument", json!({"source": KEEP_CHROME}))?;
        Ok(Self { browser })
    }

    /// Ends once one document has stayed for `settle`, so it follows redirects until then.
    pub fn visit(&mut self, url: &str, settle: Duration) -> Result<(), CaptureError> {
        let reply = self.browser.call("Page.navigate", json!({"url": url}))?;
        if let Some(cause) = reply["errorText"].as_str() {
            return Err(CaptureError::Load(cause.to_owned()));
        }
        loop {
            let document = self.wait_until_loaded()?;
            self.browser.wait(settle)?;
            if self.wait_until_loaded()? == document {
                return self.require_found();
            }
        }
    }

    /// For a page whose policy keeps the recorder out. The page's own scripts still do not run.
    pub fn visit_without_policy(
        &mut self,
        url: &str,
        settle: Duration,
    ) -> Result<(), CaptureError> {
        self.browser.call("Page.setBypassCSP", json!({"enabled": true}))?;
        self.browser.call("Emulation.setScriptExecutionDisabled", json!({"value": true}))?;
        // An address with a fragment would not be loaded anew.
        self.browser.call("Page.navigate", json!({"url": "about:blank"}))?;
        self.visit(url, settle)?;
        self.browser.call("Emulation.setScriptExecutionDisabled", json!({"value": false})).map(drop)
    }

    pub fn runs_scripts(&mut self) -> Result<bool, CaptureError> {
        Ok(self.query("matchMedia('(scripting: none)').matches")? != true)
    }

    /// Has Chromium write its layers into a folder.
    pub fn print(&mut self, folder: &str) -> Result<(), CaptureError> {
        // The second frame starts only after the first is painted.
        self.query(
            "document.fonts.ready.then(() => \
             new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done))))",
        )?;
        let printed =
            self.evaluate(json!({"expression": format!("({PRINT})({})", json!(folder))}))?;
        if printed == true { Ok(()) } else { Err(CaptureError::NoRecorder) }
    }

    /// The main frame, and those below it.
    pub fn frames(&mut self) -> Result<Value, CaptureError> {
        Ok(self.browser.call("Page.getFrameTree", json!({}))?["frameTree"].take())
    }

    /// Gives what tells this document from the next.
    fn wait_until_loaded(&mut self) -> Result<Value, CaptureError> {
        loop {
            match self.query("location.href != 'about:blank' && document.readyState == 'complete'")
            {
                Ok(Value::Bool(true)) => return Ok(self.frames()?["frame"]["loaderId"].take()),
                Ok(_) | Err(CaptureError::Refused { .. }) => {
                    self.browser.wait(Duration::from_millis(50))?
                }
                Err(error) => return Err(error),
            }
        }
    }

    fn require_found(&mut self) -> Result<(), CaptureError> {
        let frame = self.frames()?["frame"].take();
        let status = self.query("performance.getEntriesByType('navigation')[0]?.responseStatus")?;
        let cause = match (status.as_u64(), frame["unreachableUrl"].as_str()) {
            (Some(status @ 400..), missing) => {
                format!(
                    "HTTP status {status} from {}",
                    without_secrets(missing.or(frame["url"].as_str()))
                )
            }
            (_, Some(missing)) => {
                format!("it leads to {}, which cannot be loaded", without_secrets(Some(missing)))
            }
            _ => return Ok(()),
        };
        Err(CaptureError::Load(cause))
    }

    /// Runs a script where the page's own globals cannot get in its way.
    fn query(&mut self, script: &str) -> Result<Value, CaptureError> {
        let world = json!({"frameId": self.frames()?["frame"]["id"], "worldName": "muskv"});
        let context =
            self.browser.call("Page.createIsolatedWorld", world)?["executionContextId"].take();
        self.evaluate(json!({"expression": script, "awaitPromise": true, "contextId": context}))
    }

    fn evaluate(&mut self, request: Value) -> Result<Value, CaptureError> {
        const METHOD: &str = "Runtime.evaluate";
        let mut reply = self.browser.call(METHOD, request)?;
        if let Some(message) = reply["exceptionDetails"]["exception"]["description"].as_str() {
            return Err(CaptureError::Refused { method: METHOD, message: message.to_owned() });
        }
        Ok(reply["result"]["value"].take())
    }
}

/// An address without its password, query and fragment.
pub fn without_secrets(url: Option<&str>) -> String {
    let url = url.unwrap_or_default().split(['?', '#']).next().unwrap_or_default();
    let Some((scheme, rest)) = url.split_once("://") else { return url.chars().take(80).collect() };
    let (authority, path) = rest.split_at(rest.find('/').unwrap_or(rest.len()));
    format!("{scheme}://{}{path}", authority.rsplit('@').next().unwrap_or_default())
}
