//! This module replaces the shaders while the game runs.
//!
//! Bevy stops drawing a look whose shader does not compile, and quits if a shader does not fit its
//! pipeline. So new shaders first build every pipeline in a cache of their own.

use bevy::{
    ecs::system::SystemParam,
    prelude::*,
    render::{
        render_resource::{
            CachedPipelineState, PipelineCache, RenderPipelineDescriptor,
            SpecializedRenderPipeline, TextureFormat,
        },
        renderer::{RenderAdapter, RenderDevice},
    },
    shader::{ShaderCache, ShaderCacheError},
    tasks::block_on,
};

use super::{
    Look,
    pipelines::{LookKey, LookPipeline},
    present::UpscalePipeline,
    shaders::{self, handle_of},
};
use crate::{failure::Failure, platform::assets::AssetTexts};

/// The trial pipelines draw to this format. No shader depends on the choice.
const FORMAT: TextureFormat = TextureFormat::Rgba8UnormSrgb;

#[derive(SystemParam)]
pub struct ShaderReloader<'w> {
    installed: ResMut<'w, Assets<Shader>>,
    device: Res<'w, RenderDevice>,
    adapter: Res<'w, RenderAdapter>,
}

impl ShaderReloader<'_> {
    /// Replaces the shaders if all the new ones work. Otherwise it changes nothing.
    pub fn reload(&mut self, texts: &AssetTexts) -> Result<(), Failure> {
        let ours = shaders::parse(texts);
        let bevys = self.installed.iter().filter(|(_, it)| !texts.contains_key(it.path.as_str()));
        let all = ShaderSet(
            bevys.chain(ours.iter().map(|shader| (handle_of(&shader.path).id(), shader))).collect(),
        );
        for shader in &ours {
            all.check_imports(shader, &mut Vec::new())?;
        }
        self.build_every_pipeline(&all)?;
        shaders::install(&mut self.installed, ours);
        Ok(())
    }

    fn build_every_pipeline(&self, shaders: &ShaderSet) -> Result<(), Failure> {
        let mut cache = PipelineCache::new(self.device.clone(), self.adapter.clone(), true);
        for (id, shader) in &shaders.0 {
            cache.set_shader(*id, (*shader).clone());
        }
        let looks = (Look::IN_PLAY.into_iter().chain(Look::IN_EDITOR))
            .map(|look| LookPipeline.specialize(LookKey { look, format: FORMAT, msaa: Msaa::Off }));
        for pipeline in looks.chain([UpscalePipeline::descriptor(FORMAT)]) {
            let scope = self.device.wgpu_device().push_error_scope(wgpu::ErrorFilter::Validation);
            let id = cache.queue_render_pipeline(pipeline.clone());
            cache.process_queue();
            let reason = match (block_on(scope.pop()), cache.get_render_pipeline_state(id)) {
                (Some(error), _) => error.to_string(),
                (None, CachedPipelineState::Err(error)) => error.to_string(),
                (None, _) => continue,
            };
            return Err(self.find_mistake(shaders, &pipeline).unwrap_or_else(|| {
                let path = shaders.path_of(pipeline.vertex.shader.id());
                Failure::new(format_args!("{path} cannot be used: {}", on_one_line(&reason)))
            }));
        }
        Ok(())
    }

    /// Compiles a failed pipeline's shader again, because the pipeline cache does not give out the
    /// file and line of a mistake. Returns `None` if the shader alone is valid.
    fn find_mistake(
        &self,
        shaders: &ShaderSet,
        pipeline: &RenderPipelineDescriptor,
    ) -> Option<Failure> {
        let (features, downlevel) =
            (self.device.features(), self.adapter.get_downlevel_capabilities().flags);
        let mut cache = ShaderCache::new((), features, downlevel, |_, _, _| Ok(()));
        cache.composer.validate = true;
        for (id, shader) in &shaders.0 {
            cache.set_shader(*id, (*shader).clone());
        }
        let stage = &pipeline.vertex;
        let Err(ShaderCacheError::ProcessShaderError(error)) =
            cache.get(0, stage.shader.id(), &stage.shader_defs)
        else {
            return None;
        };
        Some(summarise(&error.emit_to_string(&cache.composer)))
    }
}

/// This list holds the new shaders, and Bevy's own, which they may import.
struct ShaderSet<'a>(Vec<(AssetId<Shader>, &'a Shader)>);

impl<'a> ShaderSet<'a> {
    fn path_of(&self, wanted: AssetId<Shader>) -> &str {
        self.0.iter().find(|(id, _)| *id == wanted).map_or("a shader", |(_, shader)| &shader.path)
    }

    /// Bevy would wait for ever for a missing import, and overflow its stack on a circle of
    /// imports. `importers` holds the paths of the shaders that led to this one.
    fn check_imports(
        &self,
        shader: &'a Shader,
        importers: &mut Vec<&'a str>,
    ) -> Result<(), Failure> {
        let path = shader.path.as_str();
        if importers.contains(&path) {
            let circle = importers.join(" imports ");
            return Err(Failure::new(format_args!("{circle} imports {path}, which is a circle")));
        }
        importers.push(path);
        for import in &shader.imports {
            let Some((_, module)) = self.0.iter().find(|(_, it)| it.import_path == *import) else {
                return Err(Failure::new(format_args!(
                    "{path} imports {}, which is missing or has a mistake in a line that begins with #",
                    import.module_name()
                )));
            };
            self.check_imports(module, importers)?;
        }
        importers.pop();
        Ok(())
    }
}

/// Makes one sentence from the compiler's report. The report has a heading, a line such as
/// `┌─ path:line:column`, a piece of the source, and notes that begin with `=`.
fn summarise(report: &str) -> Failure {
    let lines = || report.lines().map(str::trim);
    let heading = lines().next().unwrap_or_default().trim_start_matches("error: ");
    let cause = lines().filter_map(|line| line.strip_prefix("= ")).next_back().unwrap_or(heading);
    let cause = cause.trim_end_matches('.');
    let place = lines().find_map(|line| {
        let (path_and_line, _column) = line.strip_prefix("┌─ ")?.rsplit_once(':')?;
        path_and_line.rsplit_once(':')
    });
    match place {
        Some((path, line)) => Failure::new(format_args!("{path} line {line}: {cause}")),
        None => Failure::new(format_args!("a shader does not compile: {cause}")),
    }
}

/// wgpu gives a heading, and then a chain of causes with one on each line.
fn on_one_line(error: &str) -> String {
    let causes = error.split_once("Caused by:").map_or(error, |(_, causes)| causes);
    let lines = causes.lines().map(str::trim);
    let lines = lines.filter(|line| !line.is_empty() && !line.starts_with("In Device::"));
    lines.collect::<Vec<_>>().join(": ")
}
